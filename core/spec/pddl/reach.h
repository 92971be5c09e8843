#pragma once

#include <map>
#include <vector>

#include "core/spec/pddl/instance.h"

namespace finis::pddl {

struct AtomFate {
  bool initial = false;
  bool deleted = false;  ///< By some action that can be reached.
};

/// All that a plan could meet, and perhaps more: it is found as if deletes took nothing away.
struct Reachable {
  std::map<Ground, AtomFate> atoms;  ///< Every other atom is always false.
  std::vector<Ground> actions;       ///< Sorted.
};

[[nodiscard]] Reachable reachable_part(const Task& task);

}  // namespace finis::pddl
