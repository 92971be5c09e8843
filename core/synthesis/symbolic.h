#pragma once

#include "core/synthesis/solve.h"

namespace finis::synthesis {

/// `solve` on the default engine. It recurses as deep as the spec is nested.
[[nodiscard]] Solution solve_symbolically(const Spec& spec, const Task& task, const Budget& budget);

}  // namespace finis::synthesis
