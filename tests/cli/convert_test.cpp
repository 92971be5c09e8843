#include <gtest/gtest.h>

#include <sstream>

#include "tests/support/sandbox.h"

namespace finis::test {
namespace {

const std::string kExamplesFolder = FINIS_SOURCE_DIR "/corpus/examples/";

TEST(Convert, EachExampleAndItsExpansionHaveTheExpectedAnswer) {
  const Sandbox sandbox;
  std::istringstream table(sandbox.read(kExamplesFolder + "expected.tsv"));
  std::string spec;
  std::getline(table, spec);
  int rows = 0;
  for (std::string verdict, value, vacuous, bound;
       std::getline(table >> std::ws, spec, '\t') && table >> verdict >> value >> vacuous >> bound; ++rows) {
    SCOPED_TRACE(spec);
    const std::string there = "cd '" + kExamplesFolder + "' && \"$finis\" ";
    sandbox.write("expanded.fin", sandbox.shell(there + "convert --to=fin " + spec).out);
    if (bound == "unbounded") bound = "\"unbounded\"";
    for (const Outcome& answer :
         {sandbox.shell(there + "bound --json " + spec), sandbox.finis({"bound", "--json", "expanded.fin"})}) {
      std::string json = answer.out;
      std::erase(json, ' ');
      for (const std::string& pair : {"\"verdict\":\"" + verdict, "\"value\":\"" + value + '"',
                                      "\"vacuous\":" + vacuous, "\"bound\":" + (bound == "-" ? "null" : bound)}) {
        EXPECT_NE(json.find(pair), std::string::npos) << pair << " is not in " << json << answer.err;
      }
    }
  }
  EXPECT_GE(rows, 18);
}

TEST(Convert, WritesNoFileWhenTheFormatCannotSayIt) {
  const Sandbox sandbox;
  const Outcome outcome = sandbox.finis({"convert", kExamplesFolder + "patching.fin", "--to=ltl", "-o", "out.ltl"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_NE(outcome.err.find("graded"), std::string::npos);
  EXPECT_TRUE(sandbox.files().empty());
}

TEST(Convert, AnLtlSynthesizerAgreesOnTheReduction) {
  const Sandbox sandbox;
  if (!sandbox.has_program("ltlsynt")) GTEST_SKIP() << "ltlsynt is not installed";
  for (const std::string name : {"vacuum", "vacuum_bold"}) {
    ASSERT_EQ(sandbox.finis({"convert", kExamplesFolder + name + ".fin", "--param=N=2", "--to=ltl", "-o", "f"}).status,
              0);
    EXPECT_EQ(sandbox.run({"ltlsynt", "--realizability", "--ins=/^c/", "-F", "f"}).out,
              name == "vacuum" ? "REALIZABLE\n" : "UNREALIZABLE\n");
  }
}

}  // namespace
}  // namespace finis::test
