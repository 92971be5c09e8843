// Games whose endless plays are judged by any Boolean condition on the marks that recur (Emerson-Lei games), solved
// along the condition's Zielonka tree. Safety, Büchi, fairness and GR(1) are its shallow cases.
#pragma once

#include <array>
#include <vector>

#include "core/game/arena.h"
#include "core/game/condition.h"

namespace finis::game {

/// Ways for one player to win, from each state of its region.
struct Plan {
  Bdd good;  ///< Steps; any choice among them wins. They may read the counters.
  /// For each depth of the tree, the steps that add 1 to its counter. A counter tells which child's turn it is.
  std::vector<Bdd> advance;
};

/// A value for each player.
template <class Value>
struct PerPlayer {
  Value environment;
  Value agent;

  Value& operator[](Player player) { return player == Player::Agent ? agent : environment; }
  const Value& operator[](Player player) const { return player == Player::Agent ? agent : environment; }
};

class Zielonka {
 public:
  struct Result {
    PerPlayer<Bdd> region;
    PerPlayer<Plan> plan;  ///< Only if recorded.
  };

  /// The environment wins an endless play if `condition`, a function of recurrences, holds.
  Zielonka(Arena& arena, Signal condition, bool record);

  /// The agent also wins with any of the steps `won`.
  Result solve(const Bdd& won);

 private:
  Result solve(Bdd condition, const PerPlayer<Bdd>& won, std::size_t depth);
  Result solve_leaf(Player stayer, const PerPlayer<Bdd>& won, const Bdd& open);
  Bdd turn_of(std::size_t child, std::size_t children, std::size_t depth);
  void include(Plan& whole, const Bdd& where, const Plan& part);

  Arena& arena_;
  dd::Manager& manager_;
  bool record_;
  Condition condition_;
  std::vector<Bdd> marks_;
};

}  // namespace finis::game
