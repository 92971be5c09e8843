#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/spec/budget.h"
#include "core/spec/spec.h"
#include "oracle/sat/gates.h"

namespace finis::oracle {

/// Any tool's controller for a spec, as a circuit that says which steps it may take. All latches start false.
/// The note on a latch is its place in `next`, and that on a variable its place in the spec.
struct Controller {
  /// What makes it no strategy, if it can be true in a state that is reached.
  struct Fault {
    Bit when;
    std::string_view reason;
  };

  /// The first latch is true once the trace has ended.
  static constexpr std::size_t kOver = 0;

  Gates gates;
  std::vector<Bit> next;
  Bit plays = kYes;  ///< The outputs and choices are ones that it may give for the inputs.
  Bit ends;          ///< This step is the last of the trace.
  std::vector<Fault> faults;
  bool faults_after_end = false;  ///< Whether a first fault may come after the end.
};

/// Reads ASCII AIGER or HOA, after a verdict line if there is one. `file` stands for the text in messages.
/// It moves to a deep stack. Throws InputError and LimitReached.
[[nodiscard]] Controller read_controller(const Spec& spec, std::string_view text, const std::string& file,
                                         const Budget& budget = Budget());

}  // namespace finis::oracle
