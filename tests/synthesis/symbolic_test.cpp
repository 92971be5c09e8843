// The ways of the symbolic engine that small random specs never take. The oracle checks every answer.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "core/spec/read.h"
#include "core/synthesis/solve.h"
#include "explain/claims.h"
#include "oracle/check.h"

namespace finis::synthesis {
namespace {

Solution certified(const Spec& spec, Task task = {}) {
  const Budget budget;
  task.certificate = true;
  task.controller = true;
  Solution found = solve(spec, task, budget);
  const auto check = oracle::certify(spec, found.certificate, explain::claims_of(task, found), {}, budget);
  EXPECT_EQ(check.rejection ? check.rejection->text() : "", "");
  return found;
}

Task for_bound() {
  Task task;
  task.bound = true;
  return task;
}

Spec example(const std::string& name, int size) {
  SpecRequest request;
  request.files = {FINIS_SOURCE_DIR "/corpus/examples/" + name + ".fin"};
  request.parameters = {fmt::format("N={}", size)};
  return read_specs(request).specs.at(0);
}

TEST(SymbolicEngine, SolvesModelsWithManyRules) {
  EXPECT_TRUE(certified(example("vacuum", 9), for_bound()).unbounded);
  EXPECT_FALSE(certified(example("vacuum_bold", 9)).realizable);
  EXPECT_EQ(certified(example("orders", 6), for_bound()).bound, 15U);
  EXPECT_FALSE(certified(example("orders_rush", 12)).realizable);
  EXPECT_TRUE(certified(example("orders", 20)).realizable);
  EXPECT_EQ(certified(example("vacuum_graded", 5)).value, Rational(11, 15));
}

TEST(SymbolicEngine, NestsFairnessAsDeepAsAPlanNeeds) {
  for (const char* name : {"retries", "corridor"}) {
    const Solution found = certified(example(name, 9));
    EXPECT_TRUE(found.realizable);
    EXPECT_FALSE(found.vacuous);
  }
}

TEST(SymbolicEngine, IsFairWhereNoRequestCanBeGrantedAtOnce) {
  const Solution found = certified(parse_fin(R"(
inputs: grant[1..3]
outputs: ask[1..3]
assume: all(i in 1..2: G !(grant[i] & grant[3]))
assume: all(i in 1..3: G F ask[i] -> G F grant[i])
goal: F(grant[1] & grant[2])
)"));
  EXPECT_FALSE(found.realizable);
}

TEST(SymbolicEngine, LeapsOverAForcedRun) {
  const std::string counter = R"(
outputs: count: 0..65535
goal: count = 0 & G(next(count) = count + 1) & F count = )";
  EXPECT_TRUE(certified(parse_fin(counter + "60000")).realizable);
  EXPECT_FALSE(certified(parse_fin(counter + "60000 & G count != 50000")).realizable);
  EXPECT_EQ(certified(parse_fin(counter + "200"), for_bound()).bound, 201U);
}

TEST(SymbolicEngine, BuildsALargeAutomatonOnlyAsFarAsTheGameNeeds) {
  // Each leaf has a state for every subset of the inputs.
  const std::string header = "inputs: a[1..N]\noutputs: b[1..N], stop\n";
  const std::string leaf = "(any(i in 1..N: a[i] & G b[i]) U stop)";
  EXPECT_TRUE(certified(parse_fin("param N = 24\n" + header + "goal: " + leaf)).realizable);
  EXPECT_FALSE(certified(parse_fin("param N = 10\n" + header + "goal: !stop & " + leaf)).realizable);
}

// Whole, each automaton would have 2^30 states. `c` only helps, so one value of it is enough to look at.
TEST(SymbolicEngine, SearchesForwardsWhereFewStatesDecide) {
  const std::string header = "param N = 30\ninputs: a, c\noutputs: b\nnext: strong\nlet late = F[N:N] G a\ngoal: ";
  EXPECT_FALSE(certified(parse_fin(header + "F(c & (a <-> late))")).realizable);
  EXPECT_TRUE(certified(parse_fin(header + "F((b & late) | (b & F[12:12] G(b <-> a)))")).realizable);
}

TEST(SymbolicEngine, SeesAGoalThatIsLostInItsFirstStep) {
  EXPECT_FALSE(
      certified(parse_fin("inputs: a, c\noutputs: b\nsemantics: moore\ngoal: (a <-> b) & (c | b) & G F(b <-> c)"))
          .realizable);
  EXPECT_TRUE(certified(parse_fin("inputs: a, c\noutputs: b\ngoal: (a <-> b) & X[!] G F(b <-> c)")).realizable);
}

TEST(SymbolicEngine, RemembersLettersForALongDelay) {
  std::string later = "b";
  for (int step = 0; step < 40; ++step) later = "X " + later;
  EXPECT_TRUE(certified(parse_fin("inputs: a\noutputs: b\nnext: weak\ngoal: X[!] X[!] true & G(a -> " + later + ")"))
                  .realizable);
}

}  // namespace
}  // namespace finis::synthesis
