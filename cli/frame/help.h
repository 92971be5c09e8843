#pragma once

#include <span>
#include <string>
#include <string_view>

#include "cli/frame/command.h"

namespace finis::cli {

/// What `finis --help` prints.
[[nodiscard]] std::string program_help(std::span<const Command> commands);

/// What `--help` prints after `program`, which is `finis solve` or the like.
[[nodiscard]] std::string command_help(std::string_view program, const Command& command);

}  // namespace finis::cli
