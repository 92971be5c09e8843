#include "core/synthesis/bound.h"

#include "core/game/attractor.h"
#include "core/synthesis/evidence.h"

namespace finis::synthesis {
namespace {

void prove_countdown(game::Arena& arena, const Objective& settled, const game::Advice& advice, std::uint64_t rounds,
                     const game::Ranking& ranking, proof::Certificate& certificate) {
  const game::Policy policy = game::close(arena, game::determinise(arena, advice), game::Scope::CheaplyReached,
                                          arena.manager().constant(false));
  proof::PolicyProof prover(arena, policy);
  proof::Proof result = outline_for(prover, settled);
  result.countdown_start = rounds;
  for (const Bdd& bit : ranking.bits) result.countdown.push_back(prover.signal_of(bit.simplified(policy.invariant)));
  certificate.proofs.push_back(std::move(result));
}

// Among the steps that keep the bound it prefers those that lead to an end; it never ends with the goal unmet.
strategy::Machine controller_within(game::Arena& arena, const Objective& goal, const Bdd& region, const Bdd& settling) {
  const Bdd ends = arena.steps(goal.ends.lower);
  const Bdd ending = game::progress_of(arena, Player::Agent,
                                       game::attract(arena, Player::Agent, ends, arena.manager().constant(true),
                                                     {.record = true, .stop_at_initial = true}));
  const game::Advice advice{Player::Agent, region, {ends, ending & settling, settling}, ends, {}};
  return game::machine_of(arena, game::determinise(arena, advice));
}

}  // namespace

void find_bound(Model& model, const Task& task, const Rational& value, Solution& solution,
                proof::Certificate& certificate) {
  const Objective settled = model.settled(value);
  Objective goal = model.goal({value, false});
  goal.assumes = false;
  game::Arena& arena = model.arena_for(task.controller ? std::vector{settled, goal} : std::vector{settled});
  const Bdd everything = arena.manager().constant(true);
  const auto settle = [&](Signal ends) {
    return game::attract(
        arena, Player::Agent, arena.steps(ends), everything,
        {.record = task.controller || task.certificate, .counted = true, .tightens = true, .stop_at_initial = true});
  };
  const game::Attractor surely = settle(settled.ends.lower);
  const game::Attractor possibly = settled.ends.is_exact() ? surely : settle(settled.ends.upper);
  solution.unbounded = !possibly.region.at_zero();

  if (solution.unbounded) {
    certificate.claims.emplace_back("bound unbounded");
    if (!task.certificate && !task.counter_strategy) return;
    const Bdd stalls = !(arena.steps(settled.ends.upper) | arena.into(possibly.region));
    const game::Advice advice{Player::Environment, arena.universe() - possibly.region, {stalls}, !everything, {}};
    const game::Policy policy = game::determinise(arena, advice);
    if (task.certificate) certificate.proofs.push_back(proof_of(model, arena, policy, settled));
    if (task.counter_strategy) solution.counter_strategy = game::machine_of(arena, policy);
    return;
  }

  if (!surely.region.at_zero() || surely.rounds != possibly.rounds) throw NeedsMoreStates{};
  solution.bound = surely.rounds;
  certificate.claims.push_back("bound " + std::to_string(surely.rounds));
  const Bdd settling = game::progress_of(arena, Player::Agent, surely);
  if (task.controller) solution.controller = controller_within(arena, goal, surely.region, settling);
  if (!task.certificate) return;
  const Bdd ends = arena.steps(settled.ends.lower);
  game::Ranking ranking(surely);
  prove_countdown(arena, settled, {Player::Agent, surely.region, {ends, settling}, ends, {}}, surely.rounds, ranking,
                  certificate);
  if (surely.rounds == 1) return;
  if (!settled.ends.is_exact()) ranking = game::Ranking(possibly);
  prove_countdown(arena, settled, {Player::Environment, arena.universe(), {ranking.resistance}, !everything, {}},
                  surely.rounds, ranking, certificate);
}

}  // namespace finis::synthesis
