// The transducers of "DBA Games" and "Synthesis of strongly bgv-optimal strategies". Both move to the best state that
// they can, by one order of preference.

#include "core/paper/transducer.h"

#include <algorithm>
#include <bit>
#include <compare>

#include "core/paper/numbering.h"

namespace finis::paper {
namespace {

using logic::Signal;

/// What entering a state costs the agent. Earlier members count more.
struct Cost {
  std::size_t levels_lost = SIZE_MAX;
  std::uint32_t steps_to_settle = 0;
  std::uint32_t steps_to_end = 0;  ///< 0 to end on entering; kNever if no end can be forced.
  std::uint32_t steps_to_recur = 0;

  auto operator<=>(const Cost&) const = default;
};

std::vector<Cost> costs_of(const Game& game, const std::vector<Rational>& levels, const Ranks* settling) {
  std::vector<Cost> costs(game.size());
  for (std::size_t level = 0; level < levels.size(); ++level) {
    const States goal = game.goal_at(levels[level]);
    const Ranks ending = game.reach(goal, game.nowhere());
    const Ranks winning = game.win(goal);
    const std::size_t lost = levels.size() - 1 - level;
    for (State state = 0; state < game.size(); ++state) {
      if (goal[state]) {
        costs[state] = {.levels_lost = lost};
      } else if (winning[state] != kNever) {
        costs[state] = {lost, settling != nullptr ? (*settling)[state] : 0, ending[state], winning[state]};
      }
    }
  }
  return costs;
}

/// The agent's cheapest move in `state`, whichever of `inputs` comes with it.
Letter best_move(const Game& game, const std::vector<Cost>& costs, State state, std::span<const Letter> inputs) {
  return std::ranges::min(game.moves_of(Player::Agent), {}, [&](Letter output) {
    Cost worst{.levels_lost = 0};
    for (const Letter input : inputs) worst = std::max(worst, costs[game.next(state, input | output)]);
    return worst;
  });
}

struct Row {
  Letter output = 0;
  State next = 0;
  bool ends = false;
};

/// The column `bit` of a truth table whose rows are numbered by `selectors`, the lowest bit first. Missing rows are
/// free.
template <typename Bit>
Signal column(logic::Circuit& circuit, std::span<const Row> rows, std::span<const Signal> selectors, const Bit& bit) {
  if (selectors.empty()) return Signal::constant(bit(rows[0]));
  const std::span<const Signal> lower = selectors.first(selectors.size() - 1);
  const std::size_t half = std::size_t{1} << lower.size();
  if (rows.size() <= half) return column(circuit, rows, lower, bit);
  const Signal otherwise = column(circuit, rows.first(half), lower, bit);
  return circuit.ite(selectors.back(), column(circuit, rows.subspan(half), lower, bit), otherwise);
}

/// `rows` go by state, then input. The latches hold the state's number.
strategy::Machine machine_of(const Spec& spec, std::span<const Row> rows, State states) {
  strategy::Machine machine;
  std::vector<Signal> selectors;
  for (std::uint32_t variable = 0; variable < spec.variables.size(); ++variable) {
    if (spec.variables[variable].owner != Player::Agent) selectors.push_back(machine.circuit.variable(variable));
  }
  const auto latches = static_cast<std::uint32_t>(std::bit_width(states - 1));
  for (std::uint32_t latch = 0; latch < latches; ++latch) selectors.push_back(machine.circuit.latch(latch));
  const auto signal = [&](const auto& bit) { return column(machine.circuit, rows, selectors, bit); };
  for (std::uint32_t latch = 0; latch < latches; ++latch) {
    machine.next.push_back(signal([&](const Row& row) { return (row.next >> latch & 1U) != 0; }));
  }
  for (std::uint32_t variable = 0; variable < spec.variables.size(); ++variable) {
    if (spec.variables[variable].owner != Player::Agent) continue;
    machine.moves.push_back({variable, signal([&](const Row& row) { return (row.output >> variable & 1U) != 0; })});
  }
  machine.ends = signal([](const Row& row) { return row.ends; });
  return machine;
}

}  // namespace

strategy::Machine transducer(const Spec& spec, const Game& game, const std::vector<Rational>& levels,
                             const Ranks* settling, const Budget& budget) {
  const std::vector<Cost> costs = costs_of(game, levels, settling);
  const std::vector<Letter>& inputs = game.moves_of(Player::Environment);
  std::vector<Row> rows;
  Numbering<State> visited;
  visited.number_of(0);
  for (State number = 0; number < visited.size(); ++number) {
    budget.check();
    const State state = visited[number];
    const bool moore = spec.semantics == Semantics::Moore;
    const Letter blind_move = moore ? best_move(game, costs, state, inputs) : 0;
    for (const Letter& input : inputs) {
      const Letter output = moore ? blind_move : best_move(game, costs, state, {&input, 1});
      const State next = game.next(state, input | output);
      const bool ends = costs[next].steps_to_end == 0;
      rows.push_back({output, ends ? 0 : visited.number_of(next), ends});
    }
  }
  return machine_of(spec, rows, visited.size());
}

}  // namespace finis::paper
