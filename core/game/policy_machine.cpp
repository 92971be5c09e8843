#include <map>

#include "core/game/policy.h"
#include "core/logic/diagram_to_circuit.h"

namespace finis::game {

strategy::Machine machine_of(Arena& arena, const Policy& policy) {
  strategy::Machine machine;
  machine.player = policy.player;
  const auto variable_at = [&](Level level) { return arena.system().circuit().index(arena.signal_at(level).gate()); };
  std::map<Level, const Bdd*> updates;
  for (const Image::Update& update : policy.updates) updates[update.latch] = &update.next;

  std::map<Level, Signal> signals;
  std::vector<Level> latches;
  logic::DiagramToCircuit write(machine.circuit, [&](Level level) {
    const auto [place, fresh] = signals.try_emplace(level);
    if (fresh && updates.contains(level)) {
      place->second = machine.circuit.latch(static_cast<std::uint32_t>(latches.size()));
      latches.push_back(level);
    } else if (fresh) {
      place->second = machine.circuit.variable(variable_at(level));
    }
    return place->second;
  });

  std::vector<Signal> moves(arena.spec().variables.size());
  for (const Policy::Move& move : policy.moves) {
    const Signal value = write(move.value);
    signals[move.variable] = moves[variable_at(move.variable)] = value;
  }
  for (std::uint32_t variable = 0; variable < moves.size(); ++variable) {
    if (arena.spec().variables[variable].owner == policy.player) machine.moves.push_back({variable, moves[variable]});
  }
  if (policy.player == Player::Agent) machine.ends = write((!policy.goes_on).restricted(policy.plays));
  while (machine.next.size() < latches.size()) {
    machine.next.push_back(write(updates[latches[machine.next.size()]]->simplified(policy.goes_on)));
  }
  return machine;
}

}  // namespace finis::game
