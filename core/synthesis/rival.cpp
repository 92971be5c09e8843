#include "core/synthesis/rival.h"

#include <system_error>

#include "core/spec/deep_stack.h"

namespace finis::synthesis {

Solution Rival::race(const Attempt& first) {
  try {
    return first(firsts_budget_);
  } catch (const LimitReached&) {
    if (!has_ended_race_) throw;
    return solution_.get();
  }
}

void Rival::end_race() {
  has_ended_race_ = true;
  firsts_budget_.cancel();
}

void Rival::start(Attempt attempt) {
  if (solution_.valid()) return;
  try {
    solution_ = std::async(std::launch::async, [this, attempt = std::move(attempt)] {
      Solution solution;
      try {
        on_deep_stack([&] { solution = attempt(budget_); });
      } catch (const LimitReached&) {
        throw;
      } catch (const std::bad_alloc&) {
        throw;
      } catch (...) {
        end_race();
        throw;
      }
      end_race();
      return solution;
    });
  } catch (const std::system_error&) {
    // The first attempt goes on alone.
  }
}

}  // namespace finis::synthesis
