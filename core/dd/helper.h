#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <thread>

namespace finis::dd {

/// A thread that joins in some work, and can be called off it within microseconds. For one caller.
class Helper {
 public:
  Helper();
  Helper(const Helper&) = delete;
  Helper& operator=(const Helper&) = delete;
  ~Helper();

  /// `work` must not throw, and must outlive the next `call_off`.
  void start(const std::function<void()>& work);
  /// Returns once the work has ended, or is sure never to begin.
  void call_off();
  /// The work asks this often.
  [[nodiscard]] bool is_called_off() const { return state_.load(std::memory_order_relaxed) == State::CalledOff; }

 private:
  enum class State : std::uint32_t { Idle, Asked, Working, CalledOff, Dismissed };  // NOLINT(performance-enum-size)

  void serve();

  alignas(64) std::atomic<State> state_ = State::Idle;
  const std::function<void()>* work_ = nullptr;
  std::thread thread_;
};

}  // namespace finis::dd
