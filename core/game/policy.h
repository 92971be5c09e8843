#pragma once

#include <vector>

#include "core/game/arena.h"
#include "core/game/image.h"
#include "core/game/moves.h"
#include "core/strategy/machine.h"

namespace finis::game {

/// What a solver knows about how a player wins. All but the region are sets of steps.
struct Advice {
  Player player = Player::Agent;
  Bdd region;                ///< States that the advice covers and never leaves.
  std::vector<Bdd> options;  ///< The player takes the first that it can force.
  Bdd ends;
  std::vector<Bdd> advance;  ///< See `Plan`.
};

/// One deterministic strategy.
struct Policy {
  Player player = Player::Agent;
  std::vector<Move> moves;
  Bdd invariant;
  Bdd plays;    ///< The steps that it takes from its invariant.
  Bdd goes_on;  ///< Those of them with which it does not end.
  Bdd ends;
  /// Of the arena's latches and of the strategy's memory. They are right for the steps that go on.
  std::vector<Image::Update> updates;
  Bdd context;  ///< What the steps that go on say about guards and modes.
};

/// The policy's moves are right in the whole region. Any part of it may read guards.
[[nodiscard]] Policy determinise(Arena& arena, const Advice& advice);

enum class Scope : std::uint8_t {
  Region,          ///< The invariant stays the whole region.
  CheaplyReached,  ///< It becomes the reachable states, unless they cost much to find.
  ExactlyReached,
};

/// The same strategy with no guards in its steps and updates. No step may leave the states `ignored`. They join the
/// invariant, and the steps into them are left out.
[[nodiscard]] Policy close(Arena& arena, Policy policy, Scope scope, const Bdd& ignored);

/// The policy as a circuit, with only the latches that it needs.
[[nodiscard]] strategy::Machine machine_of(Arena& arena, const Policy& policy);

}  // namespace finis::game
