#pragma once

#include <vector>

#include "core/paper/game.h"
#include "core/strategy/machine.h"

namespace finis::paper {

/// The paper's transducer. In each step it plays for the highest of `levels`, which rise, that it can still guarantee;
/// the first must be winning at the start. With `settling`, the ranks of the game for the bound, it keeps that bound.
[[nodiscard]] strategy::Machine transducer(const Spec& spec, const Game& game, const std::vector<Rational>& levels,
                                           const Ranks* settling, const Budget& budget);

}  // namespace finis::paper
