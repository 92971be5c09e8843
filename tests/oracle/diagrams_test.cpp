#include <gtest/gtest.h>

#include <bitset>
#include <future>
#include <random>

#include "oracle/kernel/discharge.h"
#include "oracle/sat/diagram_prover.h"
#include "oracle/sets/sets.h"

namespace finis::oracle {
namespace {

// "Some x_k and y_k are both true" needs 2^n nodes in the order in which it starts, with every x above every y.
TEST(Sets, KeepTheirMeaningThroughCollectionAndSifting) {
  constexpr std::uint32_t kWidth = 40;
  const Budget budget;
  Sets sets(2 * kWidth, budget);
  Set some_match;
  for (std::uint32_t k = 0; k < kWidth; ++k) {
    some_match = sets.either(some_match, sets.both(sets.variable(2 * k), sets.variable(2 * (kWidth + k))));
  }
  const Set in_next_step = sets.exchanged(some_match);
  const Sets::Variables all(4 * kWidth, true);
  std::mt19937 random(1);
  for (int round = 0; round < 100; ++round) {
    Set point(true);
    std::vector<bool> values;
    for (std::uint32_t k = 0; k < 2 * kWidth; ++k) {
      values.push_back(random() % 7 == 0);
      point = sets.both(point, values[k] ? sets.variable(2 * k) : !sets.variable(2 * k));
    }
    bool expected = false;
    for (std::uint32_t k = 0; k < kWidth; ++k) expected = expected || (values[k] && values[kWidth + k]);
    ASSERT_EQ(sets.exists(all, point, some_match), Set(expected));
    ASSERT_EQ(sets.both(sets.exchanged(point), in_next_step).empty(), !expected);
    ASSERT_EQ(sets.member(point)[10], values[5]);
  }
}

// Equal functions must be one node, whichever thread makes it. The threads run in step, so they often want one place.
TEST(OracleDiagrams, AreTheSameNodesInEachThread) {
  constexpr std::uint32_t kLevels = 24;
  Diagrams first;
  Diagrams second(first, true);
  const auto build = [](Diagrams& diagrams) {
    std::mt19937 random(1);
    std::vector<Bit> sums;
    for (int round = 0; round < 200; ++round) {
      Bit sum = kNo;
      for (int term = 0; term < 16; ++term) {
        const Bit one = diagrams.node(random() % kLevels, kNo, kYes);
        sum = diagrams.ite(diagrams.both(one, diagrams.node(random() % kLevels, kNo, kYes)), !sum, sum);
      }
      sums.push_back(sum);
    }
    return sums;
  };
  auto backwards = std::async(std::launch::async, build, std::ref(second));
  const std::vector<Bit> sums = build(first);
  EXPECT_EQ(backwards.get(), sums);

  Diagrams alone;
  const std::vector<Bit> expected = build(alone);
  std::mt19937 random(2);
  for (std::size_t trial = 0; trial < 20'000; ++trial) {
    const auto value = [point = random()](const Diagrams& diagrams, Bit bit) {
      for (std::uint32_t level = 0; level < kLevels; ++level)
        bit = diagrams.branch(bit, level, (point >> level & 1U) != 0);
      return bit;
    };
    ASSERT_EQ(value(first, sums[trial % sums.size()]), value(alone, expected[trial % sums.size()]));
  }
}

Bit at_least_so_many(Gates& gates, std::size_t count, const std::vector<Bit>& bits) {
  std::vector<Bit> reached(count + 1, kNo);
  reached[0] = kYes;
  for (const Bit bit : bits) {
    for (std::size_t k = count; k > 0; --k) reached[k] = gates.ite(bit, reached[k - 1], reached[k]);
  }
  return reached[count];
}

// Counting the same bits in two orders is far beyond a SAT solver, so only the diagrams can prove the first question.
// They must leave the others open: one is satisfiable, and in one the hard part is only an alternative.
TEST(Discharge, DiagramsProveWhatIsTrueAndNothingElse) {
  Gates gates;
  Questions questions;
  std::vector<Bit> shuffled;
  constexpr std::uint32_t kBits = 101;
  for (std::uint32_t k = 0; k < kBits; ++k) questions.order.push_back(gates.unknown(kLatch, k));
  for (std::uint32_t k = 0; k < kBits; ++k) shuffled.push_back(questions.order[k * 17 % kBits]);
  const Bit many = at_least_so_many(gates, 30, questions.order);
  const Bit impossible = gates.both(many, !at_least_so_many(gates, 30, shuffled));
  const Bit future = gates.unknown(kFuture, 0);
  questions.list = {{"true", "", gates.both(impossible, future)}, {}};
  for (const Bit satisfiable : {gates.both(many, future), gates.either(impossible, future)}) {
    questions.list[1].counterexample = satisfiable;
    for (const unsigned threads : {1U, 2U})
      EXPECT_EQ(discharge(gates, questions, {SolverChoice::Any, threads, {}}, Budget()).value().question, 1);
  }
}

// Random circuits over 3 latches, 5 inputs and 2 futures, beside their truth tables. Some gates have enough rules for a
// name. Most circuits get two provers at once.
TEST(DiagramProver, RefutesNothingThatIsSatisfiableAndAllElseThatItCanSee) {
  constexpr unsigned kUnknowns = 10;
  using Table = std::bitset<1U << kUnknowns>;
  std::mt19937 random(1);
  const Budget budget;
  std::atomic<int> refuted = 0;
  for (int circuit = 0; circuit < 60; ++circuit) {
    Gates gates;
    std::vector<Bit> order;
    std::vector<std::pair<Bit, Table>> made;
    for (unsigned k = 0; k < kUnknowns; ++k) {
      made.emplace_back(gates.unknown(k < 3 ? kLatch : k < 8 ? kInput : kFuture, k), Table());
      for (unsigned row = 0; row < Table().size(); ++row) made[k].second[row] = (row >> k & 1U) != 0;
      if (k < 8) order.push_back(made[k].first);
    }
    const auto pick = [&](std::size_t among) {
      const auto [bit, table] = made[random() % among];
      return random() % 2 == 0 ? std::pair(bit, table) : std::pair(!bit, ~table);
    };
    const auto add_conjunction = [&](std::size_t count, const auto& part) {
      std::vector<Bit> bits;
      Table all = ~Table();
      while (bits.size() < count) {
        const auto [bit, table] = part();
        bits.push_back(bit);
        all &= table;
      }
      made.emplace_back(gates.all(bits), all);
      return made.back();
    };
    const auto rule = [&] {
      const auto [bit, table] = add_conjunction(random() % 12 == 0 ? 2 : 5, [&] { return pick(order.size()); });
      made.pop_back();
      return std::pair(!bit, ~table);
    };
    for (int wide = 0; wide < 4; ++wide) add_conjunction(70, rule);
    for (int gate = 0; gate < 20; ++gate) {
      const auto [test, then, otherwise] = std::array{pick(made.size()), pick(made.size()), pick(made.size())};
      made.emplace_back(gates.ite(test.first, then.first, otherwise.first),
                        (test.second & then.second) | (~test.second & otherwise.second));
    }
    const std::size_t parts = made.size();
    for (int question = 0; question < 50; ++question) add_conjunction(4, [&] { return pick(parts); });
    DiagramProver::Shared shared(gates, order);
    const Bit shown = gates.all({order.begin(), order.begin() + 3 + circuit % 6});
    const auto ask_all = [&](bool backwards) {
      DiagramProver prover(shared, backwards);
      for (const auto& [bit, table] : made) {
        const bool is_refuted = prover.refutes(bit, shown, budget);
        refuted += is_refuted ? 1 : 0;
        ASSERT_TRUE(!is_refuted || table.none()) << circuit;
        ASSERT_TRUE(is_refuted || table.any() || (gates.reads(bit.gate()) & kFuture) != 0) << circuit;
      }
    };
    const std::jthread other = circuit % 4 == 0 ? std::jthread() : std::jthread(ask_all, true);
    ask_all(false);
  }
  EXPECT_GT(refuted, 500);
}

}  // namespace
}  // namespace finis::oracle
