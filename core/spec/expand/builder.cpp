#include "core/spec/expand/builder.h"

#include <fmt/core.h>

namespace finis::reading {

Formula Builder::negation(Formula operand) {
  if (operand == Formulas::kFalse) return Formulas::kTrue;
  if (operand == Formulas::kTrue) return Formulas::kFalse;
  return formulas_.op(operand) == Op::Not ? formulas_.operands(operand)[0] : formulas_.make(Op::Not, {operand});
}

Formula Builder::junction(Op op, std::span<const Formula> operands) {
  const Formula decisive = op == Op::And ? Formulas::kFalse : Formulas::kTrue;
  const Formula neutral = negation(decisive);
  std::vector<Formula> kept;
  for (const Formula operand : operands) {
    if (operand == decisive) return decisive;
    if (operand != neutral) kept.push_back(operand);
  }
  return formulas_.make(op, kept);
}

Formula Builder::implication(Formula premise, Formula conclusion) {
  if (premise == Formulas::kTrue || conclusion == Formulas::kTrue) return conclusion;
  if (premise == Formulas::kFalse || conclusion == Formulas::kFalse) return negation(premise);
  return formulas_.make(Op::Implies, {premise, conclusion});
}

Formula Builder::choice(Formula condition, Formula then, Formula otherwise) {
  if (then == otherwise) return then;
  return any({all({condition, then}), all({negation(condition), otherwise})});
}

Formula Builder::always(Formula operand) {
  return operand == Formulas::kTrue ? operand : formulas_.make(Op::Always, {operand});
}

Formula Builder::within_depth(Formula formula, Place place) const {
  if (formulas_.depth(formula) > kMaxFormulaDepth + 1) {
    place.fail(fmt::format("this formula is nested deeper than the limit of {} operators", kMaxFormulaDepth));
  }
  return formula;
}

void Builder::refuse_work(Place place) {
  place.fail("expanding this takes more steps than the limit allows; use smaller ranges or fewer objects");
}

}  // namespace finis::reading
