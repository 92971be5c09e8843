#pragma once

#include <vector>

#include "core/game/arena.h"
#include "core/game/image.h"
#include "core/strategy/machine.h"

namespace finis::game {

/// What a solver knows about how a player wins. All are sets of steps.
struct Advice {
  Player player = Player::Agent;
  Bdd region;                ///< States that the advice covers and never leaves.
  std::vector<Bdd> options;  ///< The player takes the first that it can force.
  Bdd ends;
  std::vector<Bdd> advance;  ///< See `Plan`.
};

/// One deterministic strategy, and the arena under it. Nothing here reads a guard.
struct Policy {
  struct Move {
    Level variable;
    Bdd value;  ///< It may read the player's earlier moves.
  };

  Player player = Player::Agent;
  std::vector<Move> moves;
  Bdd invariant;
  Bdd plays;    ///< The steps that it takes from its invariant.
  Bdd goes_on;  ///< Those of them with which it does not end.
  /// Of the arena's latches and of the strategy's memory. They are right for the steps that go on.
  std::vector<Image::Update> updates;
  Bdd context;  ///< With guards: a few steps more than `goes_on`.
};

enum class Scope : std::uint8_t {
  Region,          ///< The invariant is the whole region.
  CheaplyReached,  ///< It is the reachable states, unless they cost much to find.
  ExactlyReached,
};

[[nodiscard]] Policy determinise(Arena& arena, const Advice& advice, Scope scope);

/// The policy as a circuit, with only the latches that it needs.
[[nodiscard]] strategy::Machine machine_of(Arena& arena, const Policy& policy);

}  // namespace finis::game
