#include "core/proof/policy_proof.h"

#include "core/proof/cycles.h"
#include "core/proof/tableau.h"

namespace finis::proof {

namespace {

// Without grants a counter only rises, and so must stop: the requests stop too.
void prove_pairs(logic::Circuit& circuit, const automata::BoundedFairness& bounded, std::vector<Step>& steps) {
  for (std::size_t place = 0; place < bounded.counts.size(); ++place) {
    const auto [request, grant] = bounded.fairness.pairs[place];
    const std::vector<Signal>& count = bounded.counts[place];
    for (auto bit = count.rbegin(); bit != count.rend(); ++bit)
      steps.push_back({Step::Rule::Stable, circuit.both(!grant, !*bit)});
    steps.push_back({Step::Rule::Never, !grant, request});
  }
}

}  // namespace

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

void PolicyProof::refute_endless_plays(const automata::Assumption& assumption, const automata::BoundedFairness* bounded,
                                       Proof& proof) {
  const bool is_agent = policy_.player == Player::Agent;
  proof.assumption_label = assumption.label ^ !is_agent;
  if (proof.assumption_label == logic::kFalse) return;

  dd::Manager& manager = arena_.manager();
  const Graph graph{manager, arena_.level_count(), policy_.updates, write_, [&](Signal mark) {
                      const dd::Bdd steps = arena_.steps(mark);
                      return steps.level() < game::Arena::kFirstMemory
                                 ? arena_.spelt_out(steps & policy_.context, policy_.goes_on)
                                 : steps;
                    }};

  // The label is false in a broken state, so the agent need not care what happens there.
  const dd::Bdd edges = is_agent ? policy_.goes_on - arena_.steps(assumption.broken) : policy_.goes_on;
  if (bounded != nullptr) prove_pairs(arena_.system().circuit(), *bounded, proof.steps);
  const Signal condition = bounded != nullptr ? bounded->fairness.rest : assumption.condition;
  if (CycleRefuter(graph, arena_.system().ltl(), proof.steps).refute(edges, logic::kTrue, condition ^ !is_agent) ||
      bounded != nullptr) {
    tie_condition_to_label(arena_.system(), manager, assumption, is_agent, proof.steps);
  }
}

}  // namespace finis::proof
