// The paper's "Automaton for LTLf[F]". A state of its NFA is a consistent function g from subformulas to values. The
// letter and the next state fix g, so the NFA is explored backwards from the end of the trace, and then determinised.

#include "core/paper/automaton.h"

#include <algorithm>
#include <set>

#include "core/paper/numbering.h"

namespace finis::paper {
namespace {

/// A rational, by its number. 0 and 1 stand for themselves.
using Value = std::uint32_t;

/// The part of g that the step before reads. It is empty after the last letter.
using Future = std::vector<Value>;

class Valuation {
 public:
  Valuation(const Formulas& formulas, Formula root) : formulas_(formulas), slot_(formulas.size()), g_(formulas.size()) {
    rationals_.number_of(0);
    rationals_.number_of(1);
    std::set<Formula> pending{root};
    std::set<Formula> carried{root};
    while (!pending.empty()) {
      const Formula formula = pending.extract(std::prev(pending.end())).value();
      subformulas_.push_back(formula);
      pending.insert(formulas.operands(formula).begin(), formulas.operands(formula).end());
      if (is_temporal(formulas.op(formula))) carried.insert(awaited(formula));
    }
    std::ranges::reverse(subformulas_);
    for (const Formula formula : carried) {
      slot_[index_of(formula)] = carried_.size();
      carried_.push_back(formula);
    }
  }

  /// The one consistent g that reads `letter` and goes on to `later`. The root's value comes last.
  Future before(Letter letter, const Future& later) {
    for (const Formula formula : subformulas_) g_[index_of(formula)] = value_of(formula, letter, later);
    Future now(carried_.size());
    std::ranges::transform(carried_, now.begin(), [&](Formula formula) { return g_[index_of(formula)]; });
    return now;
  }

  [[nodiscard]] const Rational& rational(Value value) const { return rationals_[value]; }

 private:
  /// The subformula whose value in the next step a temporal operator reads.
  [[nodiscard]] Formula awaited(Formula formula) const {
    const Op op = formulas_.op(formula);
    return op == Op::WeakNext || op == Op::StrongNext ? formulas_.operands(formula)[0] : formula;
  }

  [[nodiscard]] bool less(Value a, Value b) const { return (a | b) <= 1 ? a < b : rational(a) < rational(b); }
  [[nodiscard]] Value min(Value a, Value b) const { return less(a, b) ? a : b; }
  [[nodiscard]] Value max(Value a, Value b) const { return less(a, b) ? b : a; }
  Value complement(Value a) { return a <= 1 ? 1 - a : rationals_.number_of(1 - rational(a)); }
  Value iff(Value a, Value b) { return min(max(complement(a), b), max(complement(b), a)); }

  Value value_of(Formula formula, Letter letter, const Future& later) {
    const auto operands = formulas_.operands(formula);
    const auto g = [&](std::size_t operand) { return g_[index_of(operands[operand])]; };
    const auto next_or = [&](Value at_end) {
      return later.empty() ? at_end : later[slot_[index_of(awaited(formula))]];
    };
    Value value = operands.empty() ? 0 : g(0);
    switch (formulas_.op(formula)) {
      case Op::False:
        return 0;
      case Op::True:
        return 1;
      case Op::Number:
        return rationals_.number_of(formulas_.numbers(formula)[0]);
      case Op::Variable:
        return letter >> formulas_.variable_index(formula) & 1U;
      case Op::Not:
        return complement(g(0));
      case Op::And:
        for (std::size_t i = 1; i < operands.size(); ++i) value = min(value, g(i));
        return value;
      case Op::Or:
        for (std::size_t i = 1; i < operands.size(); ++i) value = max(value, g(i));
        return value;
      case Op::Implies:
        return max(complement(g(0)), g(1));
      case Op::Iff:
        return iff(g(0), g(1));
      case Op::Xor:
        return complement(iff(g(0), g(1)));
      case Op::WeakNext:
        return next_or(1);
      case Op::StrongNext:
        return next_or(0);
      case Op::Eventually:
        return max(g(0), next_or(0));
      case Op::Always:
        return min(g(0), next_or(1));
      case Op::Until:
        return max(g(1), min(g(0), next_or(0)));
      case Op::WeakUntil:
        return max(g(1), min(g(0), next_or(1)));
      case Op::Release:
        return min(g(1), max(g(0), next_or(1)));
      case Op::StrongRelease:
        return min(g(1), max(g(0), next_or(0)));
      default:
        return rationals_.number_of(function_value(formula));
    }
  }

  [[nodiscard]] Rational function_value(Formula formula) const {
    std::vector<Rational> arguments;
    for (const Formula operand : formulas_.operands(formula)) arguments.push_back(rational(g_[index_of(operand)]));
    const Op op = formulas_.op(formula);
    if (op == Op::Call) return formulas_.function(formula).apply(arguments);
    if (op == Op::AtLeast) return arguments[0] >= formulas_.numbers(formula)[0] ? 1 : 0;
    Rational result = op == Op::Product ? 1 : 0;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (op == Op::Product) result *= arguments[i];
      if (op == Op::WeightedSum) result += formulas_.numbers(formula)[i] * arguments[i];
    }
    return result;
  }

  const Formulas& formulas_;
  std::vector<Formula> subformulas_;  // Operands first.
  std::vector<Formula> carried_;      // What a Future holds.
  std::vector<std::size_t> slot_;     // By formula, its place in `carried_`.
  std::vector<Value> g_;              // By formula.
  Numbering<Rational> rationals_;
};

}  // namespace

Automaton automaton_of(const Formulas& formulas, Formula formula, Letter letters, const Budget& budget) {
  Valuation valuation(formulas, formula);
  Numbering<Future> futures;
  const State end = futures.number_of({});
  std::vector<std::vector<State>> before(letters);  // The NFA, by letter and target.
  for (State later = 0; later < futures.size(); ++later) {
    budget.check();
    for (Letter letter = 0; letter < letters; ++letter) {
      before[letter].push_back(futures.number_of(valuation.before(letter, futures[later])));
    }
  }

  // The subset construction. For each NFA state, a subset tells the formula's value in the initial state that leads
  // there; the paper's subset for the value b holds those with at least b.
  Numbering<std::vector<Value>> subsets;
  std::vector<Value> subset(futures.size());
  for (State state = end + 1; state < futures.size(); ++state) subset[state] = futures[state].back();
  subsets.number_of(subset);
  Automaton automaton;
  for (State state = 0; state < subsets.size(); ++state) {
    const std::vector<Value>& from = subsets[state];
    automaton.value.push_back(valuation.rational(from[end]));
    automaton.next.emplace_back();
    for (Letter letter = 0; letter < letters; ++letter) {
      budget.check();
      std::ranges::transform(before[letter], subset.begin(), [&](State source) { return from[source]; });
      automaton.next.back().push_back(subsets.number_of(subset));
    }
  }
  return automaton;
}

}  // namespace finis::paper
