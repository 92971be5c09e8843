#pragma once

#include <string>

#include "core/spec/text/source.h"

namespace finis::cli {

/// The whole of a certificate, a controller, a trace or a result; `-` is standard input. Throws InputError.
[[nodiscard]] inline reading::Source read_operand_file(const std::string& path) {
  constexpr std::size_t kMostBytes = std::size_t{1} << 30U;
  return {path, reading::file_bytes(path == "-" ? "/dev/stdin" : path, kMostBytes)};
}

}  // namespace finis::cli
