#pragma once

#include <random>
#include <string>
#include <vector>

#include "core/strategy/simulator.h"

namespace finis::strategy {

/// Inputs first. The names are `i0`, `i1`, ... and `o0`, `o1`, ...
inline Spec signals(std::size_t inputs, std::size_t outputs) {
  Spec spec;
  for (std::size_t i = 0; i < inputs; ++i) spec.variables.push_back({"i" + std::to_string(i), Player::Environment});
  for (std::size_t i = 0; i < outputs; ++i) spec.variables.push_back({"o" + std::to_string(i), Player::Agent});
  return spec;
}

/// Under Moore its moves read no input.
inline Machine random_machine(const Spec& spec, std::uint32_t latches, int gates, std::mt19937& random) {
  Machine machine;
  logic::Circuit& circuit = machine.circuit;
  std::vector<logic::Signal> pool{logic::kFalse};
  const auto pick = [&] {
    const logic::Signal signal = pool[random() % pool.size()];
    return signal ^ (random() % 2 == 0);
  };
  const auto grow = [&] {
    for (int gate = 0; gate < gates / 2; ++gate) {
      const std::vector<logic::Signal> operands{pick(), pick(), pick()};
      pool.push_back(gate % 3 == 0 ? circuit.all(operands) : circuit.ite(operands[0], operands[1], operands[2]));
    }
  };
  const auto add_moves = [&] {
    for (std::uint32_t variable = 0; variable < spec.variables.size(); ++variable) {
      if (spec.variables[variable].owner == Player::Agent) machine.moves.push_back({variable, pick()});
    }
  };
  for (std::uint32_t latch = 0; latch < latches; ++latch) pool.push_back(circuit.latch(latch));
  grow();
  if (spec.semantics == Semantics::Moore) add_moves();
  for (std::uint32_t variable = 0; variable < spec.variables.size(); ++variable) {
    if (spec.variables[variable].owner != Player::Agent) pool.insert(pool.end(), 3, circuit.variable(variable));
  }
  grow();
  if (spec.semantics == Semantics::Mealy) add_moves();
  for (std::uint32_t latch = 0; latch < latches; ++latch) machine.next.push_back(pick());
  machine.ends = circuit.all({pick(), pick(), pick()});
  return machine;
}

/// Each step is a string of 0 and 1, one for each input or output.
struct Play {
  std::vector<std::string> inputs;
  std::vector<std::string> outputs;  ///< Shorter than `inputs` if the machine ended before the last of them.
  bool ended = false;

  bool operator==(const Play&) const = default;
};

inline Play random_play(const Spec& spec, const Machine& machine, std::mt19937 random) {
  Play play;
  Simulator simulator(machine);
  for (int step = 0; step < 24; ++step) {
    std::vector<bool> letter(spec.variables.size());
    std::string& inputs = play.inputs.emplace_back();
    for (std::size_t variable = 0; variable < letter.size() - machine.moves.size(); ++variable) {
      letter[variable] = random() % 2 == 0;
      inputs += letter[variable] ? '1' : '0';
    }
    if (play.ended) continue;
    play.ended = simulator.step(letter);
    std::string& outputs = play.outputs.emplace_back();
    for (const Machine::Move& move : machine.moves) outputs += letter[move.variable] ? '1' : '0';
  }
  return play;
}

/// Ends when its latches, which count the steps, are all true.
inline Machine counter(std::uint32_t bits) {
  Machine machine;
  machine.ends = logic::kTrue;
  for (std::uint32_t bit = 0; bit < bits; ++bit) {
    machine.next.push_back(!machine.circuit.same(machine.circuit.latch(bit), machine.ends));
    machine.ends = machine.circuit.both(machine.circuit.latch(bit), machine.ends);
  }
  return machine;
}

}  // namespace finis::strategy
