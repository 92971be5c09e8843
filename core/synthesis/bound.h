#pragma once

#include "core/proof/certificate.h"
#include "core/synthesis/model.h"
#include "core/synthesis/solve.h"

namespace finis::synthesis {

/// Finds how many steps the agent needs to settle every play at a value that it can guarantee. Fills in the bound, and
/// as the task asks the controller that keeps it, the machine that shows there is none, and their proofs.
void find_bound(Model& model, const Task& task, const Rational& value, Solution& solution,
                proof::Certificate& certificate);

}  // namespace finis::synthesis
