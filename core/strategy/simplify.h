#pragma once

#include "core/spec/budget.h"
#include "core/strategy/machine.h"

namespace finis::strategy {

/// A machine that plays the same up to and including the step in which it ends, with fewer gates and latches where that
/// is cheap to find. Its gates are Ands of two operands. A signal that read no variable still reads none.
[[nodiscard]] Machine simplified(const Machine& machine, const Budget& budget);

}  // namespace finis::strategy
