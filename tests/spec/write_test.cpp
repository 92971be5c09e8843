#include <filesystem>

#include "tests/spec/reading.h"

namespace finis::test {
namespace {

TEST(WriteFin, EveryFileOfTheCorpusReadsBackTheSame) {
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(FINIS_SOURCE_DIR "/corpus")) {
    if (entry.path().extension() != ".fin") continue;
    SpecRequest request;
    request.files = {entry.path()};
    const Spec spec = read_specs(request).specs[0];
    const Spec again = parse_fin(write_fin(spec));
    EXPECT_EQ(goals_text(again), goals_text(spec)) << entry.path();
    EXPECT_EQ(parts_text(again, again.assumptions), parts_text(spec, spec.assumptions)) << entry.path();
    EXPECT_EQ(names_of(again, Player::Agent), names_of(spec, Player::Agent));
    EXPECT_EQ(again.semantics, spec.semantics);
    ++count;
  }
  EXPECT_GT(count, 20);
}

TEST(WriteFin, OddNamesAndFunctionsSurvive) {
  const std::string text = write_fin(parse_fin(R"(inputs: "a\"#\\", "true", U
function f(x) = max(-x + 1/2, 0.25 * x)
goal "the end": "a\"#\\" U "true" & true & f("U"))"));
  const Spec spec = parse_fin(text);
  EXPECT_EQ(names_of(spec, Player::Environment), R"(a"#\,true,U)");
  EXPECT_EQ(goals_text(spec), R"(("a\"#\\" U "true") & true & f("U"))");
  EXPECT_EQ(spec.goals[0].label, "the end");
  EXPECT_EQ(spec.formulas.functions()[0].apply(std::vector<Rational>{1}), Rational(1, 4));
}

TEST(WriteFin, SharedPartsKeepTheTextSmall) {
  const Spec spec = parse_fin("inputs: a[1..60]\ngoal: count(i in 1..60: a[i]) = 30");
  EXPECT_LT(write_fin(spec).size(), 100'000);
  EXPECT_LT(write_tlsf(spec).size(), 100'000);
  EXPECT_TRUE(mentions(refusal([&] { return write_ltl(spec); }), "limit"));
}

TEST(WriteTlsf, ExpandsTheOperatorsThatItLacks) {
  const Spec spec = parse_fin("inputs: a\noutputs: b\nsemantics: moore\ngoal: (a xor b) -> X[!] a M b");
  const Spec again = read_files({{"s.tlsf", write_tlsf(spec)}}).specs[0];
  EXPECT_EQ(goals_text(again), "!(a <-> b) -> !(!X[!] a W !b)");
  EXPECT_EQ(again.semantics, Semantics::Moore);
}

TEST(WriteTlsf, RefusesWhatItCannotSay) {
  for (const auto& [text, message] : Files{{"inputs: a\ngoal: avg(a, 0)", "graded"},
                                           {"inputs: a\nassume: F a\ngoal: a", "--to=ltl-tlsf"},
                                           {"inputs: AND\ngoal: AND", "cannot spell the name 'AND'"}}) {
    const Spec spec = parse_fin(text);
    EXPECT_TRUE(mentions(refusal([&] { return write_tlsf(spec); }), message));
  }
}

TEST(WriteLtl, IsTheReductionOfTheoremFive) {
  const Spec spec = parse_fin("inputs: a\noutputs: b\nassume: G X[!] a\ngoal: a U WX b");
  EXPECT_EQ(write_ltl(spec),
            "__alive__ & G (!__alive__ -> X !__alive__) & ((G X a | F !__alive__) -> "
            "(F !__alive__ & (a U (__alive__ & X (!__alive__ | b)))))\n");
  EXPECT_TRUE(mentions(write_ltl_tlsf(spec), "SEMANTICS: Mealy\n"));
}

}  // namespace
}  // namespace finis::test
