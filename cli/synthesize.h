#pragma once

#include <vector>

#include "cli/frame/command.h"
#include "core/synthesis/solve.h"
#include "oracle/kernel/result.h"

namespace finis::cli {

/// What the oracle must find proved for the answer to count as certified.
[[nodiscard]] oracle::Claims claims_of(const synthesis::Task& task, const synthesis::Solution& solution);

/// The options that `solve` and `bound` share, with `own` added to those about the question.
[[nodiscard]] std::vector<OptionGroup> synthesis_options(std::vector<Option> own);

/// What `solve` and `bound` share: completes `task` from the options, solves each spec, has the answer certified,
/// writes the files and prints the result.
Exit synthesize(synthesis::Task task, const Arguments& arguments, Limits& limits);

}  // namespace finis::cli
