// A deeply nested goal is often decided by its outermost operators and by what its inner parts say about the last step.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "core/automata/system.h"
#include "core/spec/spec.h"

namespace finis::automata {

/// Simpler goals that are no better for one player. If it wins one of them, it wins the goal.
class Abstraction {
 public:
  struct Goal {
    Ref formula;
    std::vector<Signal> kept_true;  ///< Literals of the player's that it is taken to keep true in every step.
    bool is_exact = true;           ///< The player loses the real goal if it loses this one.
  };

  Abstraction(System& system, const Spec& spec, Ref goal, Player player);

  /// With only about so many temporal operators, the outermost. The others are exact in the last step, and before it
  /// whatever is worst for the player.
  Goal with_operators(std::size_t most);
  /// Of a signal over the futures of those goals: what the real futures in their place say about the next step.
  Signal meaning(Signal futures) { return meaning_(futures); }

 private:
  /// One rewriting of a formula.
  struct Pass {
    std::map<Signal, bool> values{};
    std::optional<std::set<Ref>> operators{};  // Those to keep, if not all.
    std::map<Ref, Ref> formulas{};
    std::map<Signal, Signal> gates{};
  };

  void fix_pure_variables(Goal& goal);
  Ref rewritten(Ref goal, Pass pass);
  Ref weakened(Ref formula, Pass& pass);
  Ref weakened_operator(Ref formula, std::vector<Ref> operands);
  bool is_doomed(Ref formula);
  Signal with_values(Signal signal, Pass& pass);
  Signal real_meaning(Signal future, Signal otherwise) const;

  System& system_;
  logic::Ltl& ltl_;
  const Spec& spec_;
  Player player_;
  Ref goes_on_;
  Goal whole_;
  std::map<Ref, bool> doomed_;
  std::map<Signal, Signal> meanings_;  // Of the futures that were made up.
  logic::Rewriter meaning_;
};

}  // namespace finis::automata
