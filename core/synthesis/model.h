#pragma once

#include <map>
#include <memory>

#include "core/automata/assumption.h"
#include "core/automata/fairness.h"
#include "core/automata/search.h"
#include "core/game/arena.h"
#include "core/logic/views.h"

namespace finis::synthesis {

using automata::Bounds;
using dd::Bdd;
using logic::Signal;
using logic::Threshold;

/// An automaton that was built only in part leaves the answer open. Try again with more states.
struct NeedsMoreStates {};

/// The result of `attempt(most_states)` for the first of some growing limits at which it does not need more.
template <class Attempt>
auto with_enough_states(std::size_t first_limit, const Budget& budget, const Attempt& attempt) {
  constexpr std::size_t kStateLimitGrowth = 8;
  for (std::size_t most_states = first_limit;; most_states *= kStateLimitGrowth) {
    try {
      return attempt(most_states);
    } catch (const NeedsMoreStates&) {
      budget.check();
    }
  }
}

/// What the agent plays for.
struct Objective {
  std::string name;  ///< As a certificate spells it.
  Bounds label;      ///< Whether the trace, however it goes on, meets it.
  Bounds ends;       ///< Whether it does so if it ends with this step.
  /// A stricter assumption that the environment plays for.
  std::shared_ptr<const automata::Rotation> rotation{};
  bool assumes = true;  ///< Whether the assumption counts.
};

/// A spec as automata, and the arenas on them.
class Model {
 public:
  Model(const Spec& spec, const Budget& budget, std::size_t most_states, unsigned threads = 1);

  Objective goal(const Threshold& threshold);
  /// The same, but perhaps only as exact as its winner needs. Good for no other use than its own game.
  Objective goal_to_play(const Threshold& threshold);
  /// Tries to make `goal_to_play` simpler, with about so much effort for each of a few attempts.
  void search(const Threshold& threshold, std::uint64_t effort);
  /// `weak view -> goal`, without the assumption.
  Objective settled(const Rational& value);
  /// The goal `false`: the agent wins only by making the assumption fail.
  static Objective nothing() { return {"false", {}, {}}; }
  [[nodiscard]] const automata::Assumption& assumption(const Objective& objective) const {
    return objective.assumes ? assumption_ : no_assumption_;
  }

  /// An arena for all these objectives: the one used last, if that covers them.
  game::Arena& arena_for(const std::vector<Objective>& objectives);

  [[nodiscard]] const Spec& spec() const { return spec_; }
  [[nodiscard]] automata::System& system() { return system_; }
  [[nodiscard]] logic::Values& values() { return views_.values(); }

 private:
  std::optional<Bounds> win_at_once(logic::Ref goal);
  const Spec& spec_;
  const Budget& budget_;
  logic::Circuit circuit_;
  logic::Ltl ltl_;
  logic::Views views_;
  automata::System system_;
  dd::Manager manager_;
  automata::Monitors monitors_;
  automata::Assumption assumption_;
  automata::Assumption no_assumption_;
  std::size_t most_states_;
  unsigned threads_;
  std::map<logic::Ref, std::optional<Bounds>> sketches_;
  std::vector<std::unique_ptr<game::Arena>> arenas_;
};

}  // namespace finis::synthesis
