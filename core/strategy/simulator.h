#pragma once

#include <cstdint>
#include <vector>

#include "core/spec/budget.h"
#include "core/strategy/machine.h"

namespace finis::strategy {

/// Plays a machine, which must outlive it, step by step. Copy it to branch a play.
class Simulator {
 public:
  explicit Simulator(const Machine& machine);

  /// `letter` has a value for each variable of the spec. Reads the opponent's, sets the machine's own, and returns
  /// whether the machine ends the trace with this step.
  bool step(std::vector<bool>& letter);

  [[nodiscard]] const std::vector<bool>& latches() const { return latches_; }

 private:
  const Machine* machine_;
  std::vector<std::uint32_t> gates_;
  std::vector<bool> latches_;
};

/// One step of both players, which fills in `letter`. Returns whether the agent ends the trace with it.
bool step_together(const Spec& spec, Simulator& agent, Simulator& environment, std::vector<bool>& letter);

/// The letters of the one play of two machines, up to the step with which the agent ends it. Empty if it has not
/// within `most_steps`.
[[nodiscard]] std::vector<std::vector<bool>> play_out(const Spec& spec, const Machine& agent,
                                                      const Machine& environment, std::size_t most_steps,
                                                      const Budget& budget);

}  // namespace finis::strategy
