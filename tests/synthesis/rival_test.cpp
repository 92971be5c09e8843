#include "core/synthesis/rival.h"

#include <gtest/gtest.h>

#include <thread>

namespace finis::synthesis {
namespace {

Solution endless_attempt(const Budget& budget) {
  for (;; std::this_thread::yield()) budget.check();
}

Solution attempt_with_bound(std::uint64_t bound) {
  Solution solution;
  solution.bound = bound;
  return solution;
}

TEST(Rival, EndsTheFirstAttemptWithItsOwnSolution) {
  const Budget budget;
  Rival rival(budget);
  const Solution solution = rival.race([&](const Budget& own) {
    rival.start([](const Budget&) { return attempt_with_bound(2); });
    rival.start([](const Budget&) { return attempt_with_bound(3); });
    return endless_attempt(own);
  });
  EXPECT_EQ(solution.bound, 2U);
  EXPECT_FALSE(budget.spent());
}

TEST(Rival, IsEndedByTheFirstAttempt) {
  const Budget budget;
  Rival rival(budget);
  const Solution solution = rival.race([&](const Budget&) {
    rival.start(endless_attempt);
    return attempt_with_bound(1);
  });
  EXPECT_EQ(solution.bound, 1U);
}

TEST(Rival, KeepsALimitOfItsOwnToItself) {
  const Budget budget;
  std::promise<void> has_failed;
  Rival rival(budget);
  const Solution solution = rival.race([&](const Budget& own) {
    rival.start([&](const Budget&) -> Solution {
      has_failed.set_value_at_thread_exit();
      throw LimitReached("too many states");
    });
    has_failed.get_future().wait();
    own.check();
    return attempt_with_bound(1);
  });
  EXPECT_EQ(solution.bound, 1U);
}

TEST(Rival, HidesNoBug) {
  const Budget budget;
  Rival rival(budget);
  const auto first = [&](const Budget& own) {
    rival.start([](const Budget&) -> Solution { throw std::logic_error("a bug"); });
    return endless_attempt(own);
  };
  EXPECT_THROW(rival.race(first), std::logic_error);
}

TEST(Rival, GivesUpWithTheCallersBudget) {
  Budget budget;
  Rival rival(budget);
  const auto first = [&](const Budget& own) {
    rival.start(endless_attempt);
    budget.cancel();
    return endless_attempt(own);
  };
  EXPECT_THROW(rival.race(first), LimitReached);
}

}  // namespace
}  // namespace finis::synthesis
