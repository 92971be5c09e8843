#pragma once

#include <atomic>
#include <functional>
#include <future>

#include "core/spec/budget.h"
#include "core/task/task.h"

namespace finis::synthesis {

/// A second attempt at a task, on a thread of its own. The first attempt starts it, and whichever ends first counts.
class Rival {
 public:
  using Attempt = std::function<Solution(const Budget&)>;

  explicit Rival(const Budget& budget) : firsts_budget_(std::nullopt, &budget), budget_(std::nullopt, &budget) {}
  Rival(const Rival&) = delete;
  Rival& operator=(const Rival&) = delete;
  ~Rival() { stop(); }

  /// Runs `first` on this thread. If the rival runs out of room, `first` goes on. Its other failures are thrown.
  Solution race(const Attempt& first);
  /// Does nothing if it was started before, or if the system has no thread for it.
  void start(Attempt attempt);
  /// For good, and without waiting.
  void stop() { budget_.cancel(); }

 private:
  void end_race();

  Budget firsts_budget_;
  Budget budget_;
  std::atomic<bool> has_ended_race_ = false;
  std::future<Solution> solution_;  // Last, so that its thread has ended before the rest goes.
};

}  // namespace finis::synthesis
