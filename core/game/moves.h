#pragma once

#include <vector>

#include "core/game/arena.h"

namespace finis::game {

struct Move {
  Level variable;
  Bdd value;  ///< It may read the variables of earlier moves.
};

/// Appends a move for each of the player's variables, such that they meet `choices` wherever that can be done. Returns
/// the choices that are left.
Bdd fix_moves(Arena& arena, Player player, const Bdd& choices, std::vector<Move>& moves);

}  // namespace finis::game
