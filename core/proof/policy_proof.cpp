#include "core/proof/policy_proof.h"

#include "core/proof/cycles.h"
#include "core/proof/tableau.h"

namespace finis::proof {

PolicyProof::PolicyProof(game::Arena& arena, const game::Policy& policy)
    : arena_(arena), policy_(policy), write_(arena.system().circuit(), [this](dd::Level level) {
        return memory_.contains(level) ? memory_[level] : arena_.signal_at(level);
      }) {
  for (const game::Image::Update& update : policy.updates) {
    if (arena.signal_at(update.latch).is_constant()) memory_[update.latch] = arena.system().add_latches(1)[0];
  }
  for (const game::Image::Update& update : policy.updates) {
    if (memory_.contains(update.latch)) arena.system().set_next(memory_[update.latch], write_(update.next));
  }
}

Proof PolicyProof::outline() {
  Proof proof;
  proof.player = policy_.player;
  for (dd::Level level = game::Arena::kFirstMemory; level < arena_.level_count(); ++level) {
    proof.order.push_back(memory_.contains(level) ? memory_[level] : arena_.signal_at(level));
  }
  proof.invariant = write_(policy_.invariant);
  for (const game::Policy::Move& move : policy_.moves)
    proof.moves.emplace_back(arena_.signal_at(move.variable), write_(move.value));
  return proof;
}

void PolicyProof::refute_endless_plays(const automata::Assumption& assumption, Proof& proof) {
  const bool is_agent = policy_.player == Player::Agent;
  proof.assumption_label = assumption.label ^ !is_agent;
  if (proof.assumption_label == logic::kFalse) return;

  dd::Manager& manager = arena_.manager();
  const Graph graph{manager, arena_.level_count(), policy_.updates, write_,
                    [&](Signal mark) { return arena_.spelt_out(arena_.steps(mark) & policy_.context); }};

  // The label is false in a broken state, so the agent need not care what happens there.
  const dd::Bdd edges = is_agent ? policy_.goes_on - arena_.steps(assumption.broken) : policy_.goes_on;
  if (CycleRefuter(graph, arena_.system().ltl(), proof.steps)
          .refute(edges, logic::kTrue, assumption.condition ^ !is_agent)) {
    tie_condition_to_label(arena_.system(), manager, assumption, is_agent, proof.steps);
  }
}

}  // namespace finis::proof
