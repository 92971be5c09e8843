#pragma once

#include <string>

#include "cli/frame/command.h"
#include "core/spec/text/source.h"
#include "oracle/kernel/result.h"

namespace finis::cli {

inline constexpr Option kSolverOption{"--solver", "z3|cms|both",
                                      "answer the oracle's questions with Z3 alone, CryptoMiniSat alone, or both"};
inline constexpr Option kDimacsOption{"--dimacs", "DIR", "write each obligation there, for any other SAT solver"};

[[nodiscard]] oracle::SolverChoice solver_choice(const Arguments& arguments);

[[nodiscard]] oracle::CheckOptions check_options(const Arguments& arguments, const Limits& limits);

/// The whole of a certificate, controller or trace; `-` is standard input. Throws InputError.
[[nodiscard]] reading::Source read_operand_file(const std::string& path);

}  // namespace finis::cli
