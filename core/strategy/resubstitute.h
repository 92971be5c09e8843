#pragma once

#include <optional>

#include "core/spec/budget.h"
#include "core/strategy/machine.h"

namespace finis::strategy {

/// Rewrites gates in terms of other gates, where no play can tell the difference. `machine` must be `swept`.
/// Empty if nothing was found, or if the machine has too many reachable states and inputs to try them all.
[[nodiscard]] std::optional<Machine> resubstituted(const Machine& machine, const Budget& budget);

}  // namespace finis::strategy
