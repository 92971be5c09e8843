#pragma once

#include <cstddef>
#include <optional>
#include <vector>

namespace finis::oracle {

/// The value of each of `Spec::variables` in one step.
using Letter = std::vector<bool>;

/// A finite trace, or a lasso: an infinite one in which the steps from `loop` on repeat for ever.
struct Trace {
  std::vector<Letter> steps;
  std::optional<std::size_t> loop;

  friend bool operator==(const Trace&, const Trace&) = default;
};

}  // namespace finis::oracle
