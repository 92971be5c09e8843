#include "core/automata/fairness.h"

#include <algorithm>

namespace finis::automata {

std::optional<Fairness> as_fairness(logic::Circuit& circuit, Signal condition) {
  constexpr std::size_t kLeastPairs = 3;
  const auto is_recurrence = [&](Signal signal) {
    return !signal.negated() && circuit.kind(signal.gate()) == logic::Gate::Future;
  };
  Fairness fairness;
  std::vector<Signal> rest;
  for (const Signal conjunct : circuit.conjuncts(condition)) {
    const auto operands = circuit.operands(conjunct.gate());
    if (operands.empty()) {
      rest.push_back(conjunct);
      continue;
    }
    if (operands.size() != 2) return std::nullopt;
    const std::size_t request = is_recurrence(operands[0]) ? 0 : 1;
    const std::vector<Signal> grants = circuit.conjuncts(!operands[1 - request]);
    if (!is_recurrence(operands[request]) || !std::ranges::all_of(grants, is_recurrence)) return std::nullopt;
    for (const Signal grant : grants) fairness.pairs.push_back({operands[request], grant});
  }
  if (fairness.pairs.size() < kLeastPairs) return std::nullopt;
  fairness.rest = circuit.all(std::move(rest));
  return fairness;
}

BoundedFairness::BoundedFairness(System& system, Fairness kept, std::size_t width) : fairness(std::move(kept)) {
  logic::Circuit& circuit = system.circuit();
  std::vector<Signal> carries;
  for (const Fairness::Pair& pair : fairness.pairs) {
    const Signal waits = !system.ltl().future_at(pair.grant).meaning;
    Signal carry = system.ltl().future_at(pair.request).meaning;
    for (const Signal bit : counts.emplace_back(system.add_latches(width))) {
      system.set_next(bit, circuit.both(waits, !circuit.same(bit, carry)));
      carry = circuit.both(carry, bit);
    }
    carries.push_back(circuit.both(waits, carry));
  }
  overflows = circuit.any(std::move(carries));
}

}  // namespace finis::automata
