#pragma once

#include "core/task/task.h"
#include "oracle/kernel/result.h"

namespace finis::explain {

/// What the oracle must find proved for the solution to count as certified.
[[nodiscard]] inline oracle::Claims claims_of(const synthesis::Task& task, const synthesis::Solution& solution) {
  return {solution.realizable, solution.value,     task.threshold, solution.vacuous,
          solution.bound,      solution.unbounded, task.strong};
}

}  // namespace finis::explain
