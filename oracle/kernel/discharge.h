#pragma once

#include <optional>
#include <vector>

#include "oracle/kernel/obligations.h"

namespace finis::oracle {

struct Failure {
  std::size_t question = 0;
  std::vector<Bit> model;  ///< For each unknown that the question reads, the literal that is true.
};

/// The first question that is satisfiable, whatever the number of threads. Throws LimitReached and SolversDisagree.
[[nodiscard]] std::optional<Failure> discharge(const Gates& gates, const Questions& questions,
                                               const CheckOptions& options, const Budget& budget);

}  // namespace finis::oracle
