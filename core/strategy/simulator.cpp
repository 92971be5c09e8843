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

bool step_together(const Spec& spec, Simulator& agent, Simulator& environment, std::vector<bool>& letter) {
  // The first player's move reads no variable, but its next state needs the reply: a copy moves for it.
  const bool agent_first = spec.first_player() == Player::Agent;
  Simulator(agent_first ? agent : environment).step(letter);
  if (agent_first) environment.step(letter);
  const bool ends = agent.step(letter);
  if (!agent_first) environment.step(letter);
  return ends;
}

std::vector<std::vector<bool>> play_out(const Spec& spec, const Machine& agent, const Machine& environment,
                                        std::size_t most_steps, const Budget& budget) {
  Simulator ours(agent);
  Simulator theirs(environment);
  std::vector<std::vector<bool>> letters;
  while (letters.size() < most_steps) {
    budget.check();
    std::vector<bool>& letter = letters.emplace_back(spec.variables.size());
    if (step_together(spec, ours, theirs, letter)) return letters;
  }
  return {};
}

}  // namespace finis::strategy
