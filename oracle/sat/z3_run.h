#pragma once

#include <z3++.h>

#include "oracle/sat/backend.h"

namespace finis::oracle {

/// Whether `check` says "satisfiable". Throws LimitReached rather than give no answer.
template <typename Check>
bool run_z3(const Check& check, z3::context& context, const Budget& budget) {
  budget.check();
  z3::check_result answer = z3::unknown;
  try {
    const std::jthread interrupter = start_interrupter(budget, [&] { context.interrupt(); });
    answer = check();
  } catch (const z3::exception&) {
    // An interrupt may show as an exception.
  }
  budget.check();
  if (answer == z3::unknown) throw LimitReached("Z3 gave up");
  return answer == z3::sat;
}

}  // namespace finis::oracle
