#include "core/automata/skeleton.h"

namespace finis::automata {

using logic::Ref;
using logic::Signal;

std::vector<Ref> parts_of(logic::Ltl& ltl, Ref formula) {
  const auto is_local = [&](Ref part) { return ltl.kind(part) == logic::Ltl::Kind::Local; };
  std::vector<Ref> parts;
  std::vector<Ref> at_first;
  std::vector<Ref> rules;
  std::vector<Signal> rule_futures;
  for (const Ref conjunct : ltl.conjuncts(formula)) {
    if (!ltl.is_always(conjunct)) {
      (is_local(conjunct) ? at_first : parts).push_back(conjunct);
      continue;
    }
    const Signal future = !ltl[conjunct].future;
    for (const Ref body : ltl.conjuncts(ltl.body(conjunct))) {
      if (is_local(body)) {
        rules.push_back(body);
        rule_futures.push_back(future);
      } else {
        parts.push_back(ltl.always(body, future));
      }
    }
  }
  if (!rules.empty()) parts.push_back(ltl.always(ltl.all(rules), ltl.circuit().all(std::move(rule_futures))));
  if (!at_first.empty()) parts.push_back(ltl.all(at_first));
  return parts;
}

}  // namespace finis::automata
