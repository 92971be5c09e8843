#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/spec/budget.h"
#include "core/strategy/machine.h"

namespace finis::strategy {

struct Literal {
  std::uint32_t variable;  ///< Counts in `Spec::variables`.
  bool value;

  auto operator<=>(const Literal&) const = default;
};

/// A conjunction, sorted by variable.
using Cube = std::vector<Literal>;

struct Edge {
  std::vector<Cube> guard;              ///< A disjunction over the opponent's variables.
  Cube moves;                           ///< Sets every variable of the machine's player.
  std::optional<std::uint32_t> target;  ///< Empty if the trace ends with this step.
};

/// By state, its edges, of which every letter of the opponent takes exactly one. Plays start in state 0.
using StateGraph = std::vector<std::vector<Edge>>;

/// The reachable states of a machine. Throws InputError, with the hint to use AIGER, if there are more than
/// `most_states` or their guards are too long to list. Recurses as deep as the circuit is.
[[nodiscard]] StateGraph state_graph(const Machine& machine, std::size_t most_states, const Budget& budget);

}  // namespace finis::strategy
