#pragma once

#include <cstdint>
#include <vector>

#include "core/game/arena.h"

namespace finis::game {

/// The states from which a player can force a play to one of some steps.
struct Attractor {
  Bdd region;
  std::uint64_t rounds = 0;  ///< The number of layers. If it stopped at the initial state: the length of the game.
  /// Only if recorded: the steps that reach the target or, failing that, the lowest layer that the player can force.
  Bdd progress;
  /// Only if ranked: the steps by which the opponent, from any state above the lowest layer, loses at most one layer.
  Bdd resistance;
  std::vector<Bdd> rank;  ///< Only if ranked: the bits of each state's layer, counted from 1; lowest first.
};

struct AttractorOptions {
  bool record = false;
  bool ranked = false;    ///< States outside the region count as its highest layer.
  bool counted = false;   ///< The number of rounds matters, so none may be skipped. Ranks need that.
  bool tightens = false;  ///< The caller holds no set that a smaller universe would spoil.
  std::optional<Bdd> live{};
  bool stop_at_initial = false;  ///< The region may then be incomplete, if it holds the initial state.
};

/// On its way to `target` the play may take only `open` steps.
/// If there are `live` states, the region lies within them and all open steps must lead there.
[[nodiscard]] Attractor attract(Arena& arena, Player player, const Bdd& target, const Bdd& open,
                                AttractorOptions options);

}  // namespace finis::game
