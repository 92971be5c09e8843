#pragma once

#include <vector>

#include "core/automata/system.h"
#include "core/spec/spec.h"

namespace finis::game {

struct Guards {
  std::vector<logic::Signal> predicates;
  std::vector<bool> remembers;  ///< Whether each reads a latch.
  std::size_t early = 0;        ///< This many at the front read no variable of the second player.
};

/// The heaviest predicates among `gates`, at most `most`. Those that give context to others come first: the
/// environment's before those that `goals` ask of the agent, and constraints on one letter before rules between two.
[[nodiscard]] Guards choose_guards(const automata::System& system, const Spec& spec,
                                   const std::vector<std::uint32_t>& gates, const std::vector<logic::Signal>& goals,
                                   std::size_t most);

}  // namespace finis::game
