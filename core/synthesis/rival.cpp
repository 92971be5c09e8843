#include "core/synthesis/rival.h"

#include <system_error>

#include "core/spec/deep_stack.h"

namespace finis::synthesis {

Solution Rival::race(const Attempt& first) {
  try {
    return first(firsts_budget_);
  } catch (const LimitReached&) {
    if (!has_won_) throw;
    return solution_.get();
  }
}

void Rival::start(Attempt attempt) {
  if (solution_.valid()) return;
  try {
    solution_ = std::async(std::launch::async, [this, attempt = std::move(attempt)] {
      Solution solution;
      on_deep_stack([&] { solution = attempt(budget_); });
      has_won_ = true;
      firsts_budget_.cancel();
      return solution;
    });
  } catch (const std::system_error&) {
    // The first attempt goes on alone.
  }
}

}  // namespace finis::synthesis
