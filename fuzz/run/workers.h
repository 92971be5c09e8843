#pragma once

#include <sys/types.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/spec/budget.h"

namespace finis::fuzz {

/// For each request. A worker that passes one is killed.
struct WorkLimits {
  double seconds = 60;
  std::optional<std::uint64_t> megabytes;
};

struct Reply {
  enum class End : std::uint8_t { Done, Crashed, OutOfTime, OutOfMemory };

  End end = End::Done;
  std::string text;                ///< What the worker returned, or else what became of it.
  std::vector<std::string> notes;  ///< What it said on the way, so also before a crash.
};

/// Copies of this process that serve requests, so that a crash or a hang costs only its own request.
class Workers {
 public:
  using Note = std::function<void(std::string_view)>;
  /// Runs in a worker. An exception that leaves it counts as a crash.
  using Serve = std::function<std::string(const std::string& request, const Note& note)>;

  Workers(unsigned count, WorkLimits limits, Serve serve, const Budget& budget);
  ~Workers();
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;

  /// Serves the requests 0 to `count` - 1, and hands over their replies in that order, whatever order they come in,
  /// until `receive` returns false. Throws LimitReached when the budget is spent.
  void run(std::uint64_t count, const std::function<std::string(std::uint64_t)>& request,
           const std::function<bool(std::uint64_t, const Reply&)>& receive,
           const std::function<void(std::uint64_t, const Reply&)>& on_arrival = {});

  [[nodiscard]] Reply ask(const std::string& request);

 private:
  struct Worker {
    pid_t process = 0;
    int channel = -1;
    std::optional<std::uint64_t> task;
    Budget::Clock::time_point start;
    Reply reply;
  };

  void start(Worker& worker);
  [[noreturn]] void serve_forever(int channel) const;
  /// Returns its wait status.
  static int stop(Worker& worker);
  /// Whether the reply is complete.
  bool advance(Worker& worker, bool has_spoken) const;

  std::vector<Worker> workers_;
  WorkLimits limits_;
  Serve serve_;
  const Budget& budget_;
};

}  // namespace finis::fuzz
