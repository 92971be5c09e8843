#include <gtest/gtest.h>

#include <random>

#include "tests/support/sandbox.h"

namespace finis::test {
namespace {

/// Random 3-SAT at the threshold, over far more variables than any method decides.
std::string hopeless_spec() {
  constexpr int kVariables = 3000;
  std::mt19937 random(1);
  std::string text = "outputs: v0";
  for (int variable = 1; variable < kVariables; ++variable) text += ", v" + std::to_string(variable);
  const auto literal = [&] {
    const std::string sign = random() % 2 == 0 ? "" : "!";
    return sign + "v" + std::to_string(random() % kVariables);
  };
  for (int clause = 0; clause < kVariables * 426 / 100; ++clause) {
    text += "\ngoal: " + literal();
    for (int more = 0; more < 2; ++more) text += " | " + literal();
  }
  return text;
}

class Limit : public testing::Test {
 protected:
  void SetUp() override {
    sandbox_.write("hard.fin", hopeless_spec());
    sandbox_.write("out", "old");
  }

  void expect_unknown(const Outcome& outcome, const std::string& reason) const {
    EXPECT_EQ(outcome.status, 3);
    EXPECT_EQ(outcome.out, "UNKNOWN\n");
    EXPECT_EQ(outcome.err, "finis: " + reason + "\n");
    EXPECT_EQ(sandbox_.read("out"), "old");
    EXPECT_EQ(sandbox_.files(), (std::set<std::string>{"hard.fin", "out"}));
  }

  Sandbox sandbox_;
};

TEST_F(Limit, OfTimeGivesUnknownAndLeavesTheFileAlone) {
  expect_unknown(sandbox_.finis({"solve", "hard.fin", "--time-limit=0.2", "--aiger=out"}),
                 "the time limit was reached");
}

TEST_F(Limit, OfTimeStopsThePaperEngine) {
  expect_unknown(sandbox_.finis({"solve", "-f", "X[40] i", "--ins=i", "--engine=paper", "--time-limit=0.2"}),
                 "the time limit was reached");
}

TEST_F(Limit, OfMemoryGivesUnknown) {
  expect_unknown(sandbox_.finis({"solve", "hard.fin", "--memory-limit=20", "--aiger=out"}),
                 "the memory limit was reached");
}

// The kernel's diagrams reserve more than this where they may.
TEST_F(Limit, OfAddressSpaceLeavesRoomToCertify) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "AddressSanitizer needs terabytes of address space";
#endif
  for (const std::string limit : {"-v 1000000", "-v 450000", "-d 800000"}) {
    const Outcome outcome =
        sandbox_.shell("ulimit " + limit + R"sh(; "$finis" solve -f 'G(i -> o) & X[!] o' --ins=i --certify --json)sh");
    EXPECT_EQ(outcome.status, 0) << limit << outcome.err;
    EXPECT_NE(outcome.out.find(R"("certified":true)"), std::string::npos) << limit << outcome.out;
  }
}

TEST_F(Limit, InJsonHasItsReason) {
  EXPECT_EQ(sandbox_.finis({"bound", "hard.fin", "--time-limit=0.1", "--json"}).out,
            "{\"verdict\":\"unknown\",\"reason\":\"the time limit was reached\"}\n");
}

// Opening the pipe waits until Finis reads it, so the signal cannot come before Finis has started.
TEST_F(Limit, CtrlCGivesUnknownWhileSolving) {
  expect_unknown(sandbox_.shell(R"(mkfifo pipe.fin; "$finis" solve pipe.fin --aiger=out &
                                   cat hard.fin >pipe.fin; rm pipe.fin; kill -INT $!; wait $!)"),
                 "interrupted");
}

TEST_F(Limit, CtrlCGivesUnknownWhileWaitingForInput) {
  expect_unknown(sandbox_.shell(R"(mkfifo pipe.fin; "$finis" solve pipe.fin --aiger=out &
                                   exec 3>pipe.fin; rm pipe.fin; kill -INT $!; wait $!)"),
                 "interrupted");
}

TEST_F(Limit, GivesUnknownForEachFormulaThatIsLeft) {
  sandbox_.write("goals", "o\nX[40] i\no\n");
  const Outcome outcome = sandbox_.finis({"solve", "-F", "goals", "--ins=i", "--engine=paper", "--time-limit=1"});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_EQ(outcome.out, "REALIZABLE\nUNKNOWN\nUNKNOWN\n");
}

TEST_F(Limit, ALongRunShowsProgressOnATerminal) {
  if (!sandbox_.has_program("script")) GTEST_SKIP() << "script, which makes a terminal, is not installed";
  const Outcome outcome = sandbox_.shell(R"(mkfifo pipe.fin; export finis
      script -qefc '"$finis" solve pipe.fin' log >/dev/null &
      exec 3>pipe.fin; for _ in {1..300}; do grep -q ' MB' log && break; sleep 0.1; done
      echo 'goal: true' >&3; exec 3>&-; wait $!)");
  EXPECT_EQ(outcome.status, 0);
  const std::string shown = sandbox_.read("log");
  EXPECT_NE(shown.find("\r\033[Kreading: "), std::string::npos) << shown;
  EXPECT_NE(shown.find("\r\033[KREALIZABLE"), std::string::npos) << shown;
}

}  // namespace
}  // namespace finis::test
