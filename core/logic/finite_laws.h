#pragma once

#include <map>

#include "core/logic/ltl.h"

namespace finis::logic {

/// The value of `left U right`, or of `left W right`, if constants make it the same on every finite trace.
[[nodiscard]] std::optional<bool> constant_until(Ltl& ltl, Ref left, Ref right, bool weak);

/// Simplifies formulas by laws of finite traces, such as that `F G a` says `a` of the last step.
class FiniteLaws {
 public:
  explicit FiniteLaws(Ltl& ltl) : ltl_(ltl) {}

  /// An equivalent of a formula that was just made by `Ltl::until` or `Ltl::release`, from simplified operands.
  Ref until(Ref formula);
  /// The same for one that `Ltl::next` made from `operand`.
  Ref next(Ref formula, Ref operand, bool weak);
  /// Says that each formula so far agrees with its equivalent. It holds in the last step, and in any other if it holds
  /// in the next. So a proof may use the equivalents if its label also counts every trace that breaks this.
  [[nodiscard]] Signal lemma() const { return lemma_; }

 private:
  void note(Signal fact) { lemma_ = ltl_.circuit().both(lemma_, fact); }
  Ref noted(Ref formula, Ref equivalent);
  Ref simplified(Ref until);
  Ref eventually(Ref operand, Signal future);
  Ref next_eventually(Ref next_formula, Signal future);
  Ref without_waiting(Ref operand, Signal future);
  bool is_eventual(Ref formula);

  Ltl& ltl_;
  Signal lemma_ = kTrue;
  std::map<Ref, bool> eventual_;
  std::map<Ref, Ref> commuted_;
};

}  // namespace finis::logic
