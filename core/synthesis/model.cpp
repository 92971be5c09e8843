#include "core/synthesis/model.h"

namespace finis::synthesis {

Model::Model(const Spec& spec, const Budget& budget, std::size_t most_states, unsigned threads)
    : spec_(spec),
      budget_(budget),
      ltl_(circuit_),
      views_(spec, ltl_, budget),
      system_(ltl_),
      manager_(budget, threads),
      monitors_(system_, manager_, most_states),
      assumption_(automata::translate_assumption(system_, manager_, views_.assumption())),
      most_states_(most_states),
      threads_(threads) {}

Objective Model::goal(const Threshold& threshold) {
  const logic::Ref formula = views_.goal(threshold);
  return {"goal " + threshold.text(), monitors_.label(formula), monitors_.at_last(formula)};
}

Objective Model::goal_to_play(const Threshold& threshold) {
  constexpr std::uint64_t kEffortPerState = 256;
  constexpr std::size_t kMostStatesBeforeSearch = 512;  // Larger automata would often cost more than it.
  const auto [place, fresh] = sketches_.try_emplace(views_.goal(threshold));
  std::optional<Bounds>& sketch = place->second;
  if (fresh) sketch = win_at_once(place->first);
  if (fresh && !sketch && (most_states_ > kMostStatesBeforeSearch || !goal(threshold).ends.is_exact()))
    search(threshold, kEffortPerState * most_states_);
  if (!sketch) return goal(threshold);
  return {"goal " + threshold.text(), *sketch, {system_.at_last(sketch->lower), system_.at_last(sketch->upper)}};
}

// The search knows nothing of the assumption, so under one only a win of the agent counts.
void Model::search(const Threshold& threshold, std::uint64_t effort) {
  std::optional<Bounds>& sketch = sketches_[views_.goal(threshold)];
  if (sketch) return;
  const std::optional<Player> wanted = spec_.assumptions.empty() ? std::nullopt : std::optional(Player::Agent);
  sketch = automata::search_forwards(system_, manager_, spec_, views_.goal(threshold), effort, wanted);
}

// The environment wins if it can spoil the conjuncts about the first steps, and the agent if it can meet such
// disjuncts. One literal of its own is enough, where all together could make a large diagram.
std::optional<Bounds> Model::win_at_once(logic::Ref goal) {
  constexpr std::uint64_t kEffort = 4000;
  if (!spec_.assumptions.empty()) return std::nullopt;
  for (const Player player : {Player::Environment, Player::Agent}) {
    const bool is_agent = player == Player::Agent;
    std::vector<Signal> parts;
    for (const logic::Ref part : ltl_.conjuncts(goal ^ is_agent)) {
      if (ltl_.kind(part) == logic::Ltl::Kind::Local) parts.push_back(ltl_.now(part));
    }
    const Signal all = circuit_.all(std::move(parts));
    std::vector<Signal> literals = circuit_.conjuncts(all);
    std::erase_if(literals, [&](Signal part) {
      return circuit_.kind(part.gate()) != logic::Gate::Variable ||
             spec_.variables[circuit_.index(part.gate())].owner != player;
    });
    const Signal opening = literals.empty() ? all : literals[0];
    if (opening.is_constant()) continue;
    const auto found =
        automata::search_forwards(system_, manager_, spec_, ltl_.local(opening) ^ is_agent, kEffort, player);
    if (found) return found;
  }
  return std::nullopt;
}

Objective Model::settled(const Rational& value) {
  const Threshold threshold{value, false};
  const logic::Ref formula = ltl_.any({!views_.weak_view(), views_.goal(threshold)});
  return {"settled " + threshold.text(), monitors_.label(formula), monitors_.at_last(formula), nullptr, false};
}

game::Arena& Model::arena_for(const std::vector<Objective>& objectives) {
  std::vector<Signal> goals;
  std::vector<Signal> others;
  for (const Objective& objective : objectives) goals.insert(goals.end(), {objective.ends.lower, objective.ends.upper});
  for (const Objective& objective : objectives) {
    if (objective.rotation) others.push_back(ltl_.future_at(objective.rotation->lapses).meaning);
  }
  if (std::ranges::any_of(objectives, &Objective::assumes)) {
    others.push_back(assumption_.broken);
    for (const std::uint32_t gate : circuit_.cone({&assumption_.condition, 1})) {
      if (circuit_.operands(gate).empty()) others.push_back(ltl_.future_at(Signal::of_gate(gate)).meaning);
    }
  }
  // Without a goal, the goal's automata would only be in the way.
  if (arenas_.empty() || std::ranges::all_of(goals, &Signal::is_constant) || !arenas_.back()->covers(goals) ||
      !arenas_.back()->covers(others)) {
    arenas_.push_back(std::make_unique<game::Arena>(system_, spec_, goals, others, budget_, threads_));
  }
  return *arenas_.back();
}

}  // namespace finis::synthesis
