#pragma once

#include <vector>

#include "core/automata/system.h"

namespace finis::game {

/// The heaviest predicates among `gates`, at most `most`. Those that give context to others come first: the
/// environment's before those that `goals` ask of the agent, and constraints on one letter before rules between two.
[[nodiscard]] std::vector<logic::Signal> choose_guards(const automata::System& system,
                                                       const std::vector<std::uint32_t>& gates,
                                                       const std::vector<logic::Signal>& goals, std::size_t most);

}  // namespace finis::game
