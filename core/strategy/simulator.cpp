#include "core/strategy/simulator.h"

#include <algorithm>

#include "core/strategy/rebuild.h"

namespace finis::strategy {

Simulator::Simulator(const Machine& machine)
    : machine_(&machine), gates_(machine.circuit.cone(roots_of(machine))), latches_(machine.next.size()) {}

bool Simulator::step(std::vector<bool>& letter) {
  const logic::Circuit& circuit = machine_->circuit;
  std::vector<bool> values(circuit.size());
  const auto value = [&](logic::Signal signal) { return values[signal.gate()] != signal.negated(); };
  for (const std::uint32_t gate : gates_) {
    const auto operands = circuit.operands(gate);
    const logic::Gate kind = circuit.kind(gate);
    if (kind == logic::Gate::Variable) values[gate] = letter[circuit.index(gate)];
    if (kind == logic::Gate::Latch) values[gate] = latches_[circuit.index(gate)];
    if (kind == logic::Gate::And) values[gate] = std::ranges::all_of(operands, value);
    if (kind == logic::Gate::Ite) values[gate] = value(operands[value(operands[0]) ? 1 : 2]);
  }
  for (const Machine::Move& move : machine_->moves) letter[move.variable] = value(move.value);
  std::transform(machine_->next.begin(), machine_->next.end(), latches_.begin(), value);
  return value(machine_->ends);
}

}  // namespace finis::strategy
