#pragma once

#include <cstdint>
#include <vector>

#include "core/spec/budget.h"
#include "core/spec/formula.h"

namespace finis::paper {

/// Bit i is the value of variable i.
using Letter = std::uint32_t;
using State = std::uint32_t;

/// The paper's DFAs for "the formula has at least the value b", for all b at once: they differ only in which states
/// accept. It starts in state 0.
struct Automaton {
  std::vector<std::vector<State>> next;  ///< By state, then letter.
  std::vector<Rational> value;           ///< What the formula is worth on the non-empty traces that lead to the state.
};

/// `formula` is read on finite traces, over the letters 0 to `letters` - 1.
[[nodiscard]] Automaton automaton_of(const Formulas& formulas, Formula formula, Letter letters, const Budget& budget);

}  // namespace finis::paper
