#include <gtest/gtest.h>

#include <random>

#include "oracle/kernel/discharge.h"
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
  constexpr std::uint32_t kBits = 61;
  for (std::uint32_t k = 0; k < kBits; ++k) questions.order.push_back(gates.unknown(kLatch, k));
  for (std::uint32_t k = 0; k < kBits; ++k) shuffled.push_back(questions.order[k * 17 % kBits]);
  const Bit many = at_least_so_many(gates, 30, questions.order);
  const Bit impossible = gates.both(many, !at_least_so_many(gates, 30, shuffled));
  const Bit future = gates.unknown(kFuture, 0);
  questions.list = {{"true", "", gates.both(impossible, future)}, {}};
  for (const Bit satisfiable : {gates.both(many, future), gates.either(impossible, future)}) {
    questions.list[1].counterexample = satisfiable;
    EXPECT_EQ(discharge(gates, questions, {}, Budget()).value().question, 1);
  }
}

}  // namespace
}  // namespace finis::oracle
