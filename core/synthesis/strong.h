#pragma once

#include "core/proof/certificate.h"
#include "core/synthesis/model.h"
#include "core/synthesis/solve.h"

namespace finis::synthesis {

/// Finds a strongly optimal strategy (Theorem 11) for a spec of this value, and as the task asks its machine and
/// proofs.
void find_strong_strategy(Model& model, const Task& task, const Rational& value, Solution& solution,
                          proof::Certificate& certificate);

}  // namespace finis::synthesis
