#include "core/logic/circuit_to_diagram.h"

#include <set>

#include "core/dd/fold.h"

namespace finis::logic {

std::optional<dd::Bdd> CircuitToDiagram::known(Signal gate) {
  if (known_.size() <= gate.gate()) known_.resize(circuit_.size());
  if (!known_[gate.gate()]) known_[gate.gate()] = cut_(gate);
  return known_[gate.gate()];
}

dd::Bdd CircuitToDiagram::operator()(Signal signal) {
  if (signal.is_constant()) return manager_.constant(signal.negated());
  if (signal.negated()) return !(*this)(!signal);
  if (const std::optional<dd::Bdd> diagram = known(signal)) return *diagram;
  const bool is_conjunction = circuit_.kind(signal.gate()) == Gate::And;
  std::vector<dd::Bdd> parts;
  std::vector<Signal> pending(circuit_.operands(signal.gate()).rbegin(), circuit_.operands(signal.gate()).rend());
  std::set<Signal> opened;
  while (!pending.empty()) {
    const Signal operand = pending.back();
    pending.pop_back();
    // A chain of conjunctions is folded as a whole, which is linear where link by link is quadratic.
    if (!is_conjunction || circuit_.kind(operand.gate()) != Gate::And || operand.negated() || known(operand)) {
      parts.push_back((*this)(operand));
    } else if (opened.insert(operand).second) {
      const auto links = circuit_.operands(operand.gate());
      pending.insert(pending.end(), links.rbegin(), links.rend());
    }
  }
  return known_[signal.gate()].emplace(is_conjunction ? dd::conjunction(std::move(parts), manager_.constant(true))
                                                      : parts[0].ite(parts[1], parts[2]));
}

}  // namespace finis::logic
