#pragma once

#include <gmpxx.h>

namespace finis {

/// An exact value, always in lowest terms. `get_str()` prints it as `0`, `3/10` or `1`.
using Rational = mpq_class;

}  // namespace finis
