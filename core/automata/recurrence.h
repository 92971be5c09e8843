// Deterministic automata for LTL formulas that are neither safe nor co-safe, after the Master Theorem of Esparza,
// Křetínský and Sickert (2018). Guess which eventualities hold infinitely often. Given the guess, what remains of the
// formula is safe; watch it, and start afresh whenever it fails. The formula holds exactly if, for some guess, the
// eventualities do recur and the watch fails only finitely often.
#pragma once

#include <map>
#include <set>

#include "core/automata/monitors.h"

namespace finis::automata {

/// What an automaton says of a formula on an infinite trace.
struct Acceptance {
  Signal label;
  Signal condition;  ///< A function of recurrences.
  Bounds decided;    ///< On latches.
};

class Recurrence {
 public:
  Recurrence(System& system, dd::Manager& manager) : system_(system), manager_(manager), ltl_(system.ltl()) {}

  /// The condition for `G F formula`.
  Signal infinitely_often(Ref formula);
  /// For any formula, evaluated at the step `from`.
  Acceptance translate(Ref formula, std::uint32_t from);
  /// The subformulas, in negation normal form, that promise something. With `repeated`, only those under an invariant.
  [[nodiscard]] std::vector<Ref> eventualities(Ref formula, bool repeated) const;

 private:
  Signal from_some_step_on(Ref formula) { return !infinitely_often(!formula); }
  Signal recurrence_of(Ref formula);
  Acceptance by_guessing(Ref formula, std::uint32_t from);
  Ref weakened(Ref formula, const std::set<Ref>& guess, std::map<Ref, Ref>& known);
  [[nodiscard]] bool is_eventuality(Ref formula) const;

  System& system_;
  dd::Manager& manager_;
  logic::Ltl& ltl_;
  std::map<Ref, Signal> known_;
};

}  // namespace finis::automata
