#pragma once

#include <map>
#include <utility>

#include "core/spec/formula.h"

namespace finis {

/// The operator that negation turns `op` into, or else `op` itself.
[[nodiscard]] Op dual_of(Op op);

/// Writes weak views of assumptions as goals: negations go to the variables, and what a finite prefix cannot refute is
/// weakened. Of the temporal operators only the weak next, `G`, `W` and `R` remain. It needs a deep stack.
class Weakening {
 public:
  explicit Weakening(Formulas& store) : store_(store) {}

  Formula operator()(Formula formula, bool positive = true);

  /// Whether it has weakened an `F`, a `U` or an `M`.
  [[nodiscard]] bool met_promise() const { return met_promise_; }

 private:
  Formula weakened(Formula formula, bool positive);

  Formulas& store_;
  std::map<std::pair<Formula, bool>, Formula> done_;
  bool met_promise_ = false;
};

}  // namespace finis
