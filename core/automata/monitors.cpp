#include "core/automata/monitors.h"

#include "core/automata/automaton.h"
#include "core/automata/skeleton.h"

namespace finis::automata {

Bounds all_of(logic::Circuit& circuit, const std::vector<Bounds>& parts) {
  std::vector<Signal> lower;
  std::vector<Signal> upper;
  for (const Bounds& part : parts) {
    lower.push_back(part.lower);
    upper.push_back(part.upper);
  }
  return {circuit.all(std::move(lower)), circuit.all(std::move(upper))};
}

Bounds Monitors::label(Ref formula, std::uint32_t from) {
  if (formula.is_constant()) return {Signal::constant(formula.negated()), Signal::constant(formula.negated())};
  const Ref built = conjunctive_polarity(system_.ltl(), formula);
  auto known = known_.find({built, from});
  if (known == known_.end()) known = known_.emplace(std::pair(built, from), build(built, from)).first;
  return known->second ^ (built != formula);
}

void Monitors::raise_limit() {
  constexpr std::size_t kGrowth = 8;
  census_.largest = most_states_ *= kGrowth;
  std::erase_if(known_, [](const auto& known) { return !known.second.is_exact(); });
}

Bounds Monitors::build(Ref formula, std::uint32_t from) {
  logic::Circuit& circuit = system_.circuit();
  const logic::Ltl::Node node = system_.ltl()[formula];
  if (node.kind == logic::Ltl::Kind::Next) {
    const Signal started = system_.started(from + 1);
    const Bounds later = label(node.operands[0], from + 1);
    return {circuit.ite(started, later.lower, node.future), circuit.ite(started, later.upper, node.future)};
  }
  if (node.kind == logic::Ltl::Kind::Ite) {
    const Bounds condition = label(node.operands[0], from);
    const Bounds then = label(node.operands[1], from);
    const Bounds otherwise = label(node.operands[2], from);
    if (!condition.is_exact()) {
      return !all_of(circuit, {!all_of(circuit, {condition, then}), !all_of(circuit, {!condition, otherwise})});
    }
    return {circuit.ite(condition.lower, then.lower, otherwise.lower),
            circuit.ite(condition.lower, then.upper, otherwise.upper)};
  }
  const std::vector<Ref> parts = parts_of(system_.ltl(), formula);
  if (parts == std::vector{formula}) return leaf(formula, from);
  std::vector<Bounds> labels;
  labels.reserve(parts.size());
  for (const Ref part : parts) labels.push_back(label(part, from));
  return all_of(circuit, labels);
}

Bounds Monitors::leaf(Ref formula, std::uint32_t from) {
  Progression progression(system_, manager_, {});
  constexpr std::uint64_t kFirstStepEffortPerState = 128;
  const std::optional<Bdd> initial = manager_.within(kFirstStepEffortPerState * most_states_, [&] {
    const Bdd residual = progression.residual(formula);
    progression.atoms();
    return residual;
  });
  ++census_.count;
  if (!initial) {
    census_ = {census_.count, most_states_, true};
    return {logic::kFalse, logic::kTrue};
  }
  const Automaton automaton(progression, *initial, {system_.started(from), most_states_, {}});
  census_.largest = std::clamp(automaton.size(), census_.largest, most_states_);
  if (!automaton.is_whole()) census_ = {census_.count, most_states_, true};
  const auto of_state = [&](const Bdd& state) { return progression.label(state); };
  const Signal lower = automaton.select(of_state, logic::kFalse);
  return {lower, automaton.is_whole() ? lower : automaton.select(of_state, logic::kTrue)};
}

}  // namespace finis::automata
