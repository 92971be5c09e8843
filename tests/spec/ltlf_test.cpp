// Formulas with lists of names: -f, -F, and .ltlf with .part.

#include "tests/spec/reading.h"

namespace finis::test {
namespace {

Spec with_lists(const std::string& formula, std::optional<std::string> inputs, std::optional<std::string> outputs) {
  SpecRequest request;
  request.formula = formula;
  request.inputs = std::move(inputs);
  request.outputs = std::move(outputs);
  return read_specs(request).specs[0];
}

TEST(FormulaFlag, OneListIsEnough) {
  const Spec spec = with_lists("Req * GFa + F1 + Grant + a.b", "Req, unused", {});
  EXPECT_EQ(goals_text(spec), "(\"Req\" & G F a) | \"F1\" | G rant | \"a.b\"");
  EXPECT_EQ(names_of(spec, Player::Environment), "Req,unused");
  EXPECT_EQ(names_of(spec, Player::Agent), "a,F1,rant,a.b");
  EXPECT_EQ(goals_text(with_lists("Grant", {}, "Grant")), "\"Grant\"");
}

TEST(FormulaFlag, APatternMatchesAnyPartOfAName) {
  const Spec spec = with_lists("a_in1 & in & \"b c\" & o", "/in\\d{1,2}$/,\"b c\"", {});
  EXPECT_EQ(names_of(spec, Player::Environment), "b c,a_in1");
  EXPECT_EQ(names_of(spec, Player::Agent), "in,o");
}

TEST(FormulaFlag, EachNameHasOnePlayer) {
  EXPECT_TRUE(mentions(refusal([] { return with_lists("a & c", "a", "b"); }), "-f:1:5: error: 'c' is in neither"));
  EXPECT_TRUE(mentions(refusal([] { return with_lists("a", "a", "a"); }), "both an input and an output"));
  EXPECT_TRUE(mentions(refusal([] { return with_lists("a", "a", "/a/"); }), "both"));
  EXPECT_TRUE(mentions(refusal([] { return with_lists("ab", "/a/", "/b/"); }), "matches both"));
  EXPECT_TRUE(mentions(refusal([] { return with_lists("a", "/(/", {}); }), "not a valid regular expression"));
  EXPECT_TRUE(mentions(refusal([] { return with_lists("a", {}, {}); }), "needs --ins or --outs"));
}

TEST(FormulaFile, EachLineIsASpecification) {
  SpecRequest request;
  request.inputs = "i";
  const ReadResult result = read_files({{"f.txt", "F a\r\n\r\n# none\r\nG b"}}, request);
  ASSERT_EQ(result.specs.size(), 2);
  EXPECT_EQ(goals_text(result.specs[1]), "G b");
  EXPECT_EQ(names_of(result.specs[1], Player::Agent), "b");
  EXPECT_TRUE(mentions(refusal([&] { return read_files({{"f.txt", "a\nb &"}}, request); }), "f.txt:2:4"));
  EXPECT_TRUE(mentions(refusal([&] { return read_files({{"f.txt", " \n"}}, request); }), "no formula"));
}

TEST(Partition, ReadsTheFormsThatToolsWrite) {
  const Spec spec =
      read_files({{"s.ltlf", "a & Fb\n & last & tt"}, {"s.part", "# old\n.outputs B\n.inputs: a\n.inputs a c\n"}})
          .specs[0];
  EXPECT_EQ(goals_text(spec), "a & F \"B\" & X false & true");
  EXPECT_EQ(names_of(spec, Player::Environment), "a,c");
}

TEST(Partition, EndHoldsInNoStepUnlessItIsAVariable) {
  EXPECT_EQ(goals_text(read_files({{"s.ltlf", "a U !end"}, {"s.part", ".inputs: a"}}).specs[0]), "a U !false");
  EXPECT_EQ(goals_text(read_files({{"s.ltlf", "a U !end"}, {"s.part", ".inputs: a end"}}).specs[0]), "a U !end");
}

TEST(Partition, RefusesADamagedOne) {
  for (const auto& [text, message] : Files{{".inputs: a\n.unobservables: b", "s.part:2:1"},
                                           {"a", "expected '.inputs'"},
                                           {"", "expected '.inputs'"},
                                           {".inputs: AB Ab", "'ab' is in neither list"}}) {
    const Files files{{"s.ltlf", "ab"}, {"s.part", text}};
    EXPECT_TRUE(mentions(refusal([&] { return read_files(files); }), message));
  }
}

}  // namespace
}  // namespace finis::test
