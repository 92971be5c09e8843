#pragma once

#include <functional>
#include <vector>

#include "cli/frame/command.h"
#include "cli/report/page.h"

namespace finis::cli {

/// The options that `explain` and `report` share, with `own` added to those about the question.
[[nodiscard]] std::vector<OptionGroup> explanation_options(std::vector<Option> own);

/// Solves the spec, has the answer certified if that is asked for, explains it and passes all to `present`.
Exit with_findings(const Arguments& arguments, Limits& limits, const std::function<void(const Findings&)>& present);

[[nodiscard]] Json findings_as_json(const Findings& findings);

}  // namespace finis::cli
