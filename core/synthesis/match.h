#pragma once

#include "core/game/policy.h"
#include "core/synthesis/model.h"

namespace finis::synthesis {

/// The outcome of the game for one objective.
struct Match {
  Objective objective;
  game::Arena* arena = nullptr;
  Player winner = Player::Agent;
  game::Advice agent;  ///< Without `MatchOptions::record`, only the regions are there.
  game::Advice environment;

  [[nodiscard]] const game::Advice& advice() const { return winner == Player::Agent ? agent : environment; }
};

struct MatchOptions {
  bool record = false;
  bool eager = false;        ///< The agent forces an end where it can, rather than break the assumption.
  bool may_skip = true;      ///< See `Zielonka`.
  bool complete = false;     ///< Decide every state, not just the initial one.
  std::optional<Bdd> won{};  ///< States that the agent is known to win. Excludes `record`.
};

/// Throws NeedsMoreStates.
[[nodiscard]] Match play(Model& model, game::Arena& arena, const Objective& objective, const MatchOptions& options);

/// The match again if it has no strategy for the environment, which has won it: as under fairness.
[[nodiscard]] Match with_environment_strategy(Model& model, Match match);

}  // namespace finis::synthesis
