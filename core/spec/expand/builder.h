#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/spec/formula.h"
#include "core/spec/text/limits.h"
#include "core/spec/text/source.h"

namespace finis::reading {

/// Makes the formulas that the user did not write letter for letter, so it leaves out constants. It also counts the
/// work of an expansion.
class Builder {
 public:
  explicit Builder(Formulas& formulas) : formulas_(formulas) {}

  [[nodiscard]] Formulas& formulas() const { return formulas_; }

  Formula negation(Formula operand);
  /// `op` is And or Or.
  Formula junction(Op op, std::span<const Formula> operands);
  Formula all(const std::vector<Formula>& operands) { return junction(Op::And, operands); }
  Formula any(const std::vector<Formula>& operands) { return junction(Op::Or, operands); }
  Formula implication(Formula premise, Formula conclusion);
  Formula choice(Formula condition, Formula then, Formula otherwise);
  Formula always(Formula operand);

  /// Raises the limit on work for a text of this size.
  void allow(std::size_t bytes) { steps_left_ += bytes; }
  /// Fails at `place` once the limit on work is reached.
  void spend(std::size_t steps, Place place) {
    if (steps > steps_left_) refuse_work(place);
    steps_left_ -= steps;
  }
  /// Returns `formula`, or fails at `place` if it is deeper than the limit.
  [[nodiscard]] Formula within_depth(Formula formula, Place place) const;

 private:
  [[noreturn]] static void refuse_work(Place place);

  Formulas& formulas_;
  std::size_t steps_left_ = kMaxExpansionSteps;
};

}  // namespace finis::reading
