#pragma once

#include "oracle/kernel/discharge.h"

namespace finis::oracle {

/// Hands each question to `options.on_dimacs`, if that is set. A file is unsatisfiable if its obligation holds.
void export_dimacs(const Gates& gates, const Questions& questions, const CheckOptions& options);

/// The failure in the words of the spec.
[[nodiscard]] Rejection explain_failure(const Certificate& certificate, const Questions& questions,
                                        const Failure& failure);

}  // namespace finis::oracle
