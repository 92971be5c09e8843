#include "core/synthesis/model.h"

namespace finis::synthesis {

Model::Model(const Spec& spec, const Budget& budget, std::size_t most_states)
    : spec_(spec),
      budget_(budget),
      ltl_(circuit_),
      views_(spec, ltl_, budget),
      system_(ltl_),
      manager_(budget),
      monitors_(system_, manager_, most_states),
      assumption_(automata::translate_assumption(system_, manager_, views_.assumption())) {}

Objective Model::goal(const Threshold& threshold) {
  const logic::Ref formula = views_.goal(threshold);
  return {"goal " + threshold.text(), monitors_.label(formula), monitors_.at_last(formula)};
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
    arenas_.push_back(std::make_unique<game::Arena>(system_, spec_, goals, others, budget_));
  }
  return *arenas_.back();
}

}  // namespace finis::synthesis
