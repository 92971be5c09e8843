#pragma once

#include <gmpxx.h>

#include <optional>
#include <string>

namespace finis {

/// An exact value, always in lowest terms. `get_str()` prints it as `0`, `3/10` or `1`.
using Rational = mpq_class;

/// Reads `7`, `0.3` or `3/10`, with no sign.
[[nodiscard]] std::optional<Rational> parse_rational(const std::string& text);

}  // namespace finis
