// A goal whose automata are too large is often decided by a few of their states. This search finds such states by
// playing forwards on the residuals of the whole goal, or of a simpler one. It decides nothing: the game is then played
// on its result.
#pragma once

#include <optional>

#include "core/automata/monitors.h"
#include "core/spec/spec.h"

namespace finis::automata {

/// A label of the goal, as from `Monitors`, that is just tight enough for the winner of the game without an assumption.
/// Nothing if each of a few attempts takes more than about `effort`, or if the winner is not the `wanted` one.
[[nodiscard]] std::optional<Bounds> search_forwards(System& system, dd::Manager& manager, const Spec& spec, Ref goal,
                                                    std::uint64_t effort, std::optional<Player> wanted);

}  // namespace finis::automata
