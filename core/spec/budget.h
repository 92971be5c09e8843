#pragma once

#include <atomic>
#include <chrono>
#include <optional>

#include "core/spec/error.h"

namespace finis {

/// Tells long work when to give up. Any thread may cancel it while others poll it.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;

  Budget() = default;
  /// A budget that is also spent when `parent` is, which must outlive it.
  explicit Budget(std::optional<double> seconds, const Budget* parent = nullptr) : parent_(parent) {
    constexpr double kCentury = 3.2e9;
    if (seconds && *seconds < kCentury) {
      deadline_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(*seconds));
    }
  }

  void cancel() { cancelled_ = true; }

  [[nodiscard]] bool spent() const { return reason() != nullptr; }

  /// Throws LimitReached once the budget is spent. Costs one reading of the clock.
  void check() const {
    if (const char* why = reason()) throw LimitReached(why);
  }

 private:
  [[nodiscard]] const char* reason() const {
    if (cancelled_) return "cancelled";
    if (deadline_ && Clock::now() >= *deadline_) return "the time limit was reached";
    return parent_ != nullptr ? parent_->reason() : nullptr;
  }

  std::atomic<bool> cancelled_ = false;
  std::optional<Clock::time_point> deadline_;
  const Budget* parent_ = nullptr;
};

}  // namespace finis
