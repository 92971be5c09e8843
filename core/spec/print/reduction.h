#pragma once

#include "core/spec/spec.h"

namespace finis::printing {

/// The paper's Theorem 5. The result has the extra output `__alive__`, no assumption, and one goal, which is to be
/// read on infinite traces. The goals of `spec` must be Boolean.
[[nodiscard]] Spec reduced_to_ltl(const Spec& spec);

}  // namespace finis::printing
