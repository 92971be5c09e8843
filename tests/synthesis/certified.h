#pragma once

#include <gtest/gtest.h>

#include "core/synthesis/solve.h"
#include "explain/claims.h"
#include "oracle/check.h"

namespace finis::synthesis {

/// The solution with a controller. The test fails unless the oracle accepts its certificate.
inline Solution certified(const Spec& spec, Task task = {}) {
  const Budget budget;
  task.certificate = true;
  task.controller = true;
  Solution found = solve(spec, task, budget);
  const auto check = oracle::certify(spec, found.certificate, explain::claims_of(task, found), {}, budget);
  EXPECT_EQ(check.rejection ? check.rejection->text() : "", "");
  return found;
}

}  // namespace finis::synthesis
