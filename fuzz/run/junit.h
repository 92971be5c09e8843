#pragma once

#include <span>
#include <string>

#include "fuzz/run/regression.h"

namespace finis::fuzz {

/// The results as JUnit XML, which CI services show.
[[nodiscard]] std::string to_junit(const std::string& suite, const Table& table, std::span<const RowResult> results);

}  // namespace finis::fuzz
