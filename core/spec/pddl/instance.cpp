#include "core/spec/pddl/instance.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

namespace finis::pddl {
namespace {

// Each costs as much time as this many plain steps.
constexpr std::size_t kStepsPerClause = 2;
constexpr std::size_t kStepsPerChange = 4;

std::uint32_t object_of(Argument argument, const Binding& binding) {
  return argument.is_slot ? binding[argument.index] : argument.index;
}

}  // namespace

Ground ground_atom(const Clause& atom, const Binding& binding) {
  Ground ground;
  ground.reserve(atom.arguments.size() + 1);
  ground.push_back(atom.predicate);
  for (const Argument argument : atom.arguments) ground.push_back(object_of(argument, binding));
  return ground;
}

void Instantiator::for_each_part(const Clause& clause, std::span<const std::uint32_t> types, Binding& binding,
                                 const std::function<void(const Clause&)>& visit) {
  builder_.spend(1, clause.place);
  if (types.empty()) {
    for (const Clause& part : clause.parts) visit(part);
    return;
  }
  for (const std::uint32_t object : task_.members[types.front()]) {
    binding.push_back(object);
    for_each_part(clause, types.subspan(1), binding, visit);
    binding.pop_back();
  }
}

Formula Instantiator::condition(const Clause& clause, Binding& binding) {
  using Kind = Clause::Kind;
  builder_.spend(kStepsPerClause, clause.place);
  if (clause.kind == Kind::Atom) return meaning_(ground_atom(clause, binding));
  if (clause.kind == Kind::Not) return builder_.negation(condition(clause.parts[0], binding));
  if (clause.kind == Kind::Equal) {
    const bool same = object_of(clause.arguments[0], binding) == object_of(clause.arguments[1], binding);
    return same ? Formulas::kTrue : Formulas::kFalse;
  }
  std::vector<Formula> parts;
  for_each_part(clause, clause.types, binding, [&](const Clause& part) { parts.push_back(condition(part, binding)); });
  return clause.kind == Kind::And || clause.kind == Kind::Forall ? builder_.all(parts) : builder_.any(parts);
}

std::vector<Outcome> Instantiator::branches(const Clause& effect, Binding& binding, Formula guard) {
  using Kind = Clause::Kind;
  if (guard == Formulas::kFalse) return {Outcome()};
  if (effect.kind == Kind::Atom) return {Outcome{{ground_atom(effect, binding), true, guard}}};
  if (effect.kind == Kind::Not) return {Outcome{{ground_atom(effect.parts[0], binding), false, guard}}};
  if (effect.kind == Kind::When) {
    return branches(effect.parts[1], binding, builder_.all({guard, condition(effect.parts[0], binding)}));
  }
  std::vector<Outcome> all(effect.kind == Kind::OneOf ? 0 : 1);
  for_each_part(effect, effect.types, binding, [&](const Clause& part) {
    const std::vector<Outcome> own = branches(part, binding, guard);
    const std::size_t before = all.size();
    if ((effect.kind == Kind::OneOf ? before + own.size() : before * own.size()) > reading::kMaxOutcomes) {
      effect.place.fail(fmt::format("this effect has more than the limit of {} outcomes", reading::kMaxOutcomes));
    }
    if (effect.kind == Kind::OneOf) {
      all.insert(all.end(), own.begin(), own.end());
      return;
    }
    for (std::size_t copy = 0; copy < before * (own.size() - 1); ++copy) {
      builder_.spend(kStepsPerChange * all[copy].size(), effect.place);
      all.push_back(all[copy]);
    }
    for (std::size_t index = 0; index < all.size(); ++index) {
      const Outcome& more = own[index / before];
      builder_.spend(1 + kStepsPerChange * more.size(), effect.place);
      all[index].insert(all[index].end(), more.begin(), more.end());
    }
  });
  return all;
}

std::vector<Outcome> Instantiator::outcomes(const Clause& effect, Binding& binding) {
  std::vector<Outcome> all = branches(effect, binding, Formulas::kTrue);
  for (Outcome& outcome : all) std::sort(outcome.begin(), outcome.end());
  if (all.size() == 1) return all;
  std::set<Outcome> seen;
  std::vector<Outcome> distinct;
  for (Outcome& outcome : all) {
    if (seen.insert(outcome).second) distinct.push_back(std::move(outcome));
  }
  return distinct;
}

}  // namespace finis::pddl
