// Which games answer a task: the search for the value, then vacuity, then the bound or the strong strategy.
#include "core/synthesis/symbolic.h"

#include "core/synthesis/bound.h"
#include "core/synthesis/evidence.h"
#include "core/synthesis/match.h"
#include "core/synthesis/strong.h"

namespace finis::synthesis {
namespace {

class Synthesizer {
 public:
  Synthesizer(const Spec& spec, const Task& task, const Budget& budget, std::size_t most_states)
      : task_(task), model_(spec, budget, most_states, task.threads) {}

  Solution run() {
    const Rational value = task_.threshold ? decide_threshold(*task_.threshold) : find_value();
    certificate_.claims.emplace_back(solution_.realizable ? "verdict realizable" : "verdict unrealizable");
    // An environment that wins any game keeps the assumption.
    if (!refuted_ && !model_.spec().assumptions.empty()) {
      const Match& match = outcome(Model::nothing(), task_.certificate || task_.counter_strategy);
      solution_.vacuous = match.winner == Player::Agent;
      if (!solution_.vacuous) refuted_ = Model::nothing();
    }
    certificate_.claims.emplace_back(solution_.vacuous ? "vacuous true" : "vacuous false");
    if (refuted_) witness(*refuted_, task_.counter_strategy, task_.certificate, solution_.counter_strategy);
    if (solution_.vacuous) witness(Model::nothing(), false, task_.certificate, solution_.controller);

    if (task_.bound && solution_.realizable) find_bound(model_, task_, value, solution_, certificate_);
    if (task_.strong && (task_.controller || task_.certificate)) {
      find_strong_strategy(model_, task_, value, solution_, certificate_);
    } else if (solution_.realizable) {
      const bool proved = solution_.vacuous || solution_.bound || value == 0;
      witness(model_.goal_to_play({value, false}), task_.controller && !solution_.bound, task_.certificate && !proved,
              solution_.controller);
    }
    if (task_.certificate)
      solution_.certificate = proof::write_certificate(certificate_, model_.system(), model_.spec());
    return std::move(solution_);
  }

 private:
  [[nodiscard]] bool wants_strategies() const {
    return task_.controller || task_.certificate || task_.counter_strategy;
  }

  // Objectives that differ only in their labels share one game.
  const Match& outcome(const Objective& objective, bool record, const Match* easier_than = nullptr) {
    auto& known = matches_[{objective.ends.lower, objective.ends.upper}];
    if (known.first.arena == nullptr || (record && !known.second)) {
      game::Arena& arena = model_.arena_for({objective});
      MatchOptions options{.record = record, .eager = record && task_.controller};
      if (!record && easier_than != nullptr && easier_than->arena == &arena && objective.ends.is_exact() &&
          easier_than->objective.ends.is_exact()) {
        options.won = easier_than->agent.region;
      }
      known = {play(model_, arena, objective, options), record};
    }
    return known.first;
  }

  // On a mere formula, the game backwards and the search forwards take turns. Either can be far quicker.
  const Match& outcome_at(const Threshold& threshold, bool record, const Match* easier_than = nullptr) {
    constexpr std::uint64_t kFirstEffort = 32'000;
    constexpr std::uint64_t kGrowth = 4;
    for (std::uint64_t effort = kFirstEffort;; effort *= kGrowth) {
      const Objective objective = model_.goal_to_play(threshold);
      const auto backwards = [&] { return &outcome(objective, record, easier_than); };
      if (!model_.spec().assumptions.empty() || !objective.ends.is_exact() || objective.ends.lower.is_constant())
        return *backwards();
      game::Arena& arena = model_.arena_for({objective});
      if (arena.has_guards()) return *backwards();
      if (const auto match = arena.manager().within(effort, backwards)) return **match;
      model_.search(threshold, effort / 2);
    }
  }

  Rational decide_threshold(const Rational& threshold) {
    solution_.realizable = outcome_at({threshold, false}, wants_strategies()).winner == Player::Agent;
    if (!solution_.realizable) refuted_ = model_.goal_to_play({threshold, false});
    certificate_.claims.push_back("threshold " + threshold.get_str());
    return threshold;
  }

  // Bisection on a grid that holds every value of the goal.
  Rational find_value() {
    mpz_class grid = 1;
    for (const Part& goal : model_.spec().goals) grid = lcm(grid, model_.values().denominator(goal.formula));
    const auto value_at = [&](const mpz_class& point) { return Rational(Rational(point) / grid); };
    mpz_class lower = 0;
    mpz_class upper = grid;
    const Match* lost = nullptr;
    while (lower < upper) {
      const mpz_class middle = (lower + upper) / 2;
      const Threshold threshold{value_at(middle), true};
      const Match& match = outcome_at(threshold, grid == 1 && wants_strategies(), lost);
      if (match.winner == Player::Agent) {
        lower = middle + 1;
      } else {
        upper = middle;
        refuted_ = model_.goal_to_play(threshold);
        lost = &match;
      }
      if (task_.on_progress && grid != 1) task_.on_progress({value_at(lower), value_at(upper)});
    }
    solution_.value = value_at(lower);
    solution_.realizable = lower > 0;
    certificate_.claims.push_back("value " + value_at(lower).get_str());
    return value_at(lower);
  }

  // The winner's machine and proof, as far as they are wanted.
  void witness(const Objective& objective, bool wants_machine, bool wants_proof,
               std::optional<strategy::Machine>& machine) {
    if (!wants_machine && !wants_proof) return;
    Match match = outcome(objective, true);
    match.objective = objective;
    if (match.winner == Player::Environment) match = with_environment_strategy(model_, std::move(match));
    const game::Policy policy = game::determinise(*match.arena, match.advice());
    if (wants_machine) machine = game::machine_of(*match.arena, policy);
    if (wants_proof) certificate_.proofs.push_back(proof_of(model_, *match.arena, policy, match.objective));
  }

  const Task& task_;
  Model model_;
  std::map<std::pair<Signal, Signal>, std::pair<Match, bool>> matches_;  // With whether strategies were recorded.
  std::optional<Objective> refuted_;
  Solution solution_;
  proof::Certificate certificate_;
};

}  // namespace

Solution solve_symbolically(const Spec& spec, const Task& task, const Budget& budget) {
  return with_enough_states(task.first_state_limit, budget, [&](std::size_t most_states) {
    return Synthesizer(spec, task, budget, most_states).run();
  });
}

}  // namespace finis::synthesis
