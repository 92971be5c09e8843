#include "core/game/condition.h"

#include "core/dd/fold.h"

namespace finis::game {

using dd::Bdd;
using logic::Signal;

Condition::Condition(const logic::Circuit& circuit, Signal signal, dd::Manager& manager) {
  std::map<Signal, Bdd> known;
  const auto convert = [&](const auto& self, Signal part) -> Bdd {
    if (part.is_constant()) return manager.constant(part.negated());
    if (part.negated()) return !self(self, !part);
    if (const auto place = known.find(part); place != known.end()) return place->second;
    std::vector<Bdd> operands;
    for (const Signal operand : circuit.operands(part.gate())) operands.push_back(self(self, operand));
    if (!operands.empty()) return known[part] = dd::conjunction(std::move(operands), manager.constant(true));
    recurrences.push_back(part);
    return known[part] = manager.variable(static_cast<dd::Level>(recurrences.size() - 1));
  };
  diagram = convert(convert, signal);
}

bool holds_if_all_recur(Bdd condition) {
  while (!condition.is_constant()) condition = condition.high();
  return condition.is_true();
}

std::vector<std::vector<dd::Level>> least_absences(Bdd condition) {
  dd::Manager& manager = condition.manager();
  std::vector<std::vector<dd::Level>> found;
  while (!condition.is_false()) {
    std::vector<dd::Level>& absent = found.emplace_back();
    Bdd one_recurs = manager.constant(false);
    for (Bdd rest = condition; !rest.is_constant();) {
      const bool must_lack = rest.high().is_false();
      if (must_lack) {
        absent.push_back(rest.level());
        one_recurs |= manager.variable(rest.level());
      }
      rest = must_lack ? rest.low() : rest.high();
    }
    condition &= one_recurs;
  }
  return found;
}

}  // namespace finis::game
