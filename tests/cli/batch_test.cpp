// fuzz, generate, regress and merge, run as a user runs them.

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "tests/support/sandbox.h"

namespace finis::test {
namespace {

class Batch : public testing::Test {
 protected:
  void SetUp() override {
    sandbox_.write("t/copy.fin", "inputs: i\noutputs: o\ngoal: X[!](o <-> i)\n");
    sandbox_.write("t/half.fin", "inputs: i\noutputs: o\ngoal: avg(i, o)\n");
    sandbox_.write("t/expected.tsv", kTable);
  }

  std::string output(const std::vector<std::string>& arguments, int status) const {
    const Outcome outcome = sandbox_.finis(arguments);
    EXPECT_EQ(outcome.status, status) << outcome.out << outcome.err;
    return outcome.out;
  }

  nlohmann::json json(std::vector<std::string> arguments, int status) const {
    arguments.emplace_back("--json");
    return nlohmann::json::parse(output(arguments, status));
  }

  static constexpr const char* kTable =
      "spec\tverdict\tvalue\tbound\tnote\n"
      "copy.fin\trealizable\t1\t2\tkept\n"
      "copy.fin --semantics=moore\tunrealizable\t0\t-\t\n"
      "half.fin\trealizable\t0.5\t1\t<&>\n";
  Sandbox sandbox_;
};

TEST_F(Batch, RegressCertifiesTheCorpus) {
  for (const auto& entry : std::filesystem::directory_iterator(FINIS_SOURCE_DIR "/corpus")) {
    if (!exists(entry.path() / "expected.tsv")) continue;
    const auto result = json({"regress", entry.path()}, 0);
    EXPECT_EQ(result["passed"], result["cases"]) << entry;
  }
}

TEST_F(Batch, RegressNamesAWrongRowAndUpdateMendsOnlyThat) {
  EXPECT_EQ(output({"regress", "t"}, 0), "3 specs, 3 passed\n");
  sandbox_.shell(R"(sed -i 's/\t2\t/\t3\t/' t/expected.tsv)");
  EXPECT_EQ(output({"regress", "t", "--junit=r.xml"}, 1),
            "failed copy.fin: expected (realizable, value 1, bound 3); certified (realizable, value 1, vacuous false, "
            "bound 2)\n3 specs, 2 passed, 1 failed\n");
  EXPECT_NE(sandbox_.read("r.xml").find(R"(tests="3" failures="1" errors="0")"), std::string::npos);
  output({"regress", "t", "--update"}, 0);
  EXPECT_EQ(sandbox_.read("t/expected.tsv"), kTable);
}

TEST_F(Batch, RegressRefusesADamagedTableAndGoesOnPastADamagedSpec) {
  sandbox_.write("t/expected.tsv", "spec\tverdict\ncopy.fin\tmaybe\n");
  EXPECT_TRUE(sandbox_.finis({"regress", "t"}).err.starts_with("t/expected.tsv:2:10: error: 'maybe' cannot stand"));
  sandbox_.write("t/expected.tsv",
                 "\xEF\xBB\xBFspec\tverdict\r\n<\xFF&\x01.fin\t-\r\n\"copy.fin\"\tREALIZABLE\r\n\r\n");
  EXPECT_TRUE(output({"regress", "t", "--junit=r.xml"}, 2).ends_with("2 specs, 1 passed, 1 unreadable\n"));
  EXPECT_NE(sandbox_.read("r.xml").find("name=\"&#60;\xC3\xBF&#38; .fin\""), std::string::npos);
}

// The tool kills Finis at the second row, once.
TEST_F(Batch, RegressResumesAfterAKill) {
  sandbox_.write("tool", R"sh(echo >>calls; [ "$(wc -l <calls)" != 2 ] || { kill -KILL "$(cat pid)"; exec sleep 100; }
                              exec "$1" solve --realizability "$2")sh");
  const std::string run = R"(export TMPDIR=$PWD; echo $$ >pid
                             exec "$finis" regress t --resume journal --tool "sh tool '$finis' {fin}")";
  EXPECT_EQ(sandbox_.shell(run).status, 128 + 9);
  EXPECT_EQ(sandbox_.shell(run).out, "3 specs, 3 passed; 1 from the journal\n");
  sandbox_.write("t/half.fin", "outputs: o\ngoal: o\n");
  EXPECT_EQ(sandbox_.shell(run).out, "3 specs, 3 passed; 2 from the journal\n");
  EXPECT_EQ(sandbox_.read("calls").size(), 5);
  output({"regress", "t", "--resume=t/copy.fin"}, 2);
}

TEST_F(Batch, ACertificateSaysWhetherTheToolOrTheTableIsWrong) {
  sandbox_.write("t/expected.tsv",
                 "spec\tverdict\ncopy.fin\tunrealizable\ncopy.fin --semantics=moore\tunrealizable\nhalf.fin\t-\n");
  EXPECT_EQ(output({"regress", "t", "--tool=echo REALIZABLE; : {formula}"}, 1),
            "failed copy.fin: the tool is right, and the expected answer is wrong: a certificate proves realizable\n"
            "failed copy.fin --semantics=moore: the tool is wrong: it says realizable, and a certificate proves "
            "unrealizable\n"
            "skipped half.fin: the tool cannot read it, or gave no verdict\n3 specs, 1 skipped, 2 failed\n");
}

TEST_F(Batch, AToolsControllerIsChecked) {
  sandbox_.write("t/expected.tsv", "spec\tverdict\ncopy.fin\trealizable\n");
  const std::string tool = "--tool='" FINIS_BINARY_DIR "/finis' solve --aiger=- ";
  output({"regress", "t", tool + "'{tlsf}'"}, 0);
  output({"regress", "t", tool + "{ltlf} --semantics={semantics}"}, 0);
  EXPECT_NE(output({"regress", "t", tool + "-f 'i | o' --ins={ins}; : {fin}"}, 1).find("controller is wrong"),
            std::string::npos);
}

TEST_F(Batch, AFindingIsShrunkSavedAndRepeatable) {
  // It forgets the turn order.
  const std::string tool = "--tool='" FINIS_BINARY_DIR "/finis' solve -f {formula} --ins={ins} --outs={outs}";
  const auto finding = json({"fuzz", tool, "--stop"}, 1)["findings"].at(0);
  const std::string spec = finding["spec"];
  EXPECT_NE(spec.find("moore"), std::string::npos);
  EXPECT_LT(spec.size() - spec.find("goal"), 40) << spec;
  EXPECT_TRUE(sandbox_.read(finding["file"]).ends_with(spec));
  output({"solve", finding["file"]}, 1);
  const Outcome again = sandbox_.shell("PATH=${finis%/*}:$PATH; " + finding["repeat"].get<std::string>() + " --json");
  EXPECT_EQ(nlohmann::json::parse(again.out)["findings"].at(0), finding);
}

TEST_F(Batch, AToolThatHangsOrCrashesIsAFindingAndTheCampaignGoesOn) {
  EXPECT_EQ(json({"fuzz", "--count=3", "--keep=0", "--time-limit=0.1", "--tool=sleep 100; : {fin}"}, 1)["failed"], 3);
  const auto result = json({"fuzz", "--count=3", "--keep=1", "--tool=kill -KILL $$; : {fin}"}, 1);
  EXPECT_EQ(result["failed"], 3);
  EXPECT_EQ(result["findings"].at(0)["message"], "the tool gives no verdict: signal 9");
}

TEST_F(Batch, AFindingIsSavedEvenIfItsShrinkingIsInterrupted) {
  const Outcome ended = sandbox_.shell(R"(
    tool="mkdir $PWD/asked || { kill -INT $$; sleep 20; }; : {fin}"
    exec "$finis" fuzz --count=1 --json "--tool=$tool")");
  EXPECT_EQ(ended.status, 1);
  EXPECT_NE(sandbox_.read(nlohmann::json::parse(ended.out)["findings"].at(0)["file"]).find("goal"), std::string::npos);
}

TEST_F(Batch, ThreadsAndShardsChangeNothing) {
  auto whole = json({"fuzz", "--seed=5", "--count=40"}, 0);
  EXPECT_EQ(json({"fuzz", "--seed=5", "--count=40", "--threads=3"}, 0), whole);
  for (const std::string shard : {"1", "2", "3"}) {
    sandbox_.write(shard, output({"fuzz", "--seed=5", "--count=40", "--json", "--shard=" + shard + "/3"}, 0));
  }
  whole["shards"] = {"1/3", "2/3", "3/3"};
  EXPECT_EQ(nlohmann::json::parse(output({"merge", "1", "2", "3"}, 0)), whole);
  output({"merge", "1", "3"}, 3);
  output({"merge", "1", "1"}, 2);
  sandbox_.write("other", output({"regress", "t", "--json", "--shard=2/3"}, 0));
  output({"merge", "1", "other"}, 2);
  output({"merge", "t/copy.fin"}, 2);
}

TEST_F(Batch, ACampaignThatCheckedNothingIsUnknownAlsoWhenMerged) {
  sandbox_.write("idle", output({"fuzz", "--kind=plain", "--property=play", "--count=2", "--json"}, 3));
  output({"merge", "idle"}, 3);
}

TEST_F(Batch, JUnitHoldsOnlyWellFormedCharacters) {
  output({"regress", "t", "--junit=r.xml", R"(--tool=printf '\355\240\200' >&2 # {fin})"}, 1);
  EXPECT_NE(sandbox_.read("r.xml").find("\u00ED\u00A0\xC2\x80"), std::string::npos);
}

TEST_F(Batch, SpecsMayComeFromFilesOrFromAGenerator) {
  EXPECT_EQ(json({"fuzz", "t/copy.fin", "t/half.fin", "--count=20"}, 0)["classes"]["mutated"]["specs"], 20);
  const auto counts =
      json({"fuzz", "--from=echo \"X[!] X[!] (a | b$(({seed} % 3)))\"", "--count=20"}, 0)["classes"]["outside"];
  EXPECT_EQ(counts["long"], counts["realizable"]);
  EXPECT_GT(counts["long"], 0);
  EXPECT_GT(counts["unrealizable"], 0);
  EXPECT_EQ(json({"fuzz", "--from=echo 'a U'", "--count=1"}, 1)["findings"].at(0)["property"], "generate");
}

TEST_F(Batch, AGeneratedCorpusPassesRegress) {
  output({"generate", "made", "--count=30"}, 0);
  EXPECT_EQ(output({"regress", "made"}, 0), "30 specs, 30 passed\n");
  output({"generate", "made"}, 2);
}

TEST_F(Batch, LtlfsyntAgreesUnlessItDecomposes) {
  if (!sandbox_.has_program("ltlfsynt")) GTEST_SKIP() << "Spot is not on PATH";
  output({"regress", "t", "--tool=ltlfsynt"}, 0);
  EXPECT_TRUE(
      output({"fuzz", "--tool=ltlfsynt --decompose=yes --realizability", "--stop"}, 1).find("the tool is wrong") !=
      std::string::npos);
}

}  // namespace
}  // namespace finis::test
