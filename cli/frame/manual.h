#pragma once

#include <span>
#include <string>

#include "cli/frame/command.h"

namespace finis::cli {

/// What `finis --man-page` prints: finis(1), for troff.
[[nodiscard]] std::string man_page(std::span<const Command> commands);

/// What `finis --bash-completion` prints: a script that completes commands, options and their allowed words.
[[nodiscard]] std::string bash_completion(std::span<const Command> commands);

}  // namespace finis::cli
