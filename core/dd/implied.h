#pragma once

#include "core/dd/bdd.h"

namespace finis::dd {

/// The conjunction of all clauses of one or two literals that the function implies. However "at most one of these" is
/// written, it is its own result.
[[nodiscard]] Bdd implied_pairs(const Bdd& function);

}  // namespace finis::dd
