// page.js and values.js read this.

#include <array>

#include "cli/report/page.h"
#include "core/spec/signal.h"
#include "core/spec/weak_view.h"
#include "core/strategy/rebuild.h"

namespace finis::cli {
namespace {

constexpr std::array kTermNames = {"number", "parameter", "+", "-", "*", "/", "min", "max", "abs"};
static_assert(kTermNames.size() == static_cast<std::size_t>(Term::Kind::Abs) + 1);

Json term_data(const Term& term) {
  Json json = Json::array().push(kTermNames.at(static_cast<std::size_t>(term.kind)));
  if (term.kind == Term::Kind::Number) json.push(term.number);
  if (term.kind == Term::Kind::Parameter) json.push(term.parameter);
  for (const Term& operand : term.operands) json.push(term_data(operand));
  return json;
}

/// The goals, and the weak views of the assumptions, as lists of nodes in which operands come first.
class FormulaData {
 public:
  explicit FormulaData(const Formulas& formulas) : formulas_(formulas), places_(formulas.size()) {}

  Json lines(const std::vector<Part>& parts) {
    Json json = Json::array();
    for (const auto& [label, formula] : parts)
      json.push(Json::object().add("label", label).add("node", place(formula)));
    return json;
  }

  [[nodiscard]] const Json& nodes() const { return nodes_; }

 private:
  std::size_t place(Formula formula) {
    if (const auto known = places_[index_of(formula)]) return *known;
    std::vector<std::size_t> operands;
    for (const Formula operand : formulas_.operands(formula)) operands.push_back(place(operand));
    const Op op = formulas_.op(formula);
    Json node = Json::array().push(name_of(op)).push(operands);
    if (op == Op::Variable) node.push(formulas_.variable_index(formula));
    if (op == Op::Number || op == Op::WeightedSum || op == Op::AtLeast) node.push(formulas_.numbers(formula));
    if (op == Op::Call) node.push(term_data(formulas_.function(formula).body));
    nodes_.push(node);
    return places_[index_of(formula)].emplace(count_++);
  }

  const Formulas& formulas_;
  std::vector<std::optional<std::size_t>> places_;
  Json nodes_ = Json::array();
  std::size_t count_ = 0;
};

/// A wire is twice the number of its gate, plus one if it is negated.
Json machine_data(const strategy::Machine& original) {
  const strategy::Machine machine = strategy::swept(original);
  const logic::Circuit& circuit = machine.circuit;
  Json gates = Json::array();
  for (const std::uint32_t gate : circuit.cone(roots_of(machine))) {
    const logic::Gate kind = circuit.kind(gate);
    Json entry = Json::array().push(gate);
    entry.push(kind == logic::Gate::And ? "and" : kind == logic::Gate::Latch ? "latch" : "variable");
    if (kind != logic::Gate::And) entry.push(circuit.index(gate));
    for (const logic::Signal operand : circuit.operands(gate)) entry.push(operand.code());
    gates.push(entry);
  }
  Json moves = Json::array();
  for (const auto& [variable, value] : machine.moves) moves.push(std::vector{variable, value.code()});
  Json next = Json::array();
  for (const logic::Signal wire : machine.next) next.push(wire.code());
  return Json::object().add("gates", gates).add("moves", moves).add("next", next).add("ends", machine.ends.code());
}

Json signal_data(const Signal& signal) {
  Json json = Json::object().add("name", signal.name).add("output", signal.owner == Player::Agent);
  json.add("boolean", signal.type == Signal::Type::Boolean).add("first", signal.first_variable);
  json.add("bits", signal.bit_count).add("lowest", std::to_string(signal.lowest)).add("last", signal.last_index);
  return json.add("names", signal.value_names);
}

/// A step is a string with a 0 or a 1 for each variable.
Json play_data(const explain::Play& play) {
  std::vector<std::string> steps;
  for (const oracle::Letter& letter : play.trace.steps) {
    std::string& bits = steps.emplace_back();
    for (const bool bit : letter) bits += bit ? '1' : '0';
  }
  Json json = Json::object().add("steps", steps).add("loop", play.trace.loop);
  return json.add("ends", play.close == explain::Play::Close::Ends);
}

}  // namespace

Json report_data(const Findings& findings) {
  Spec spec = findings.spec;
  Weakening weak_view(spec.formulas);
  for (Part& part : spec.assumptions) part.formula = weak_view(part.formula);
  FormulaData formulas(spec.formulas);
  Json json = Json::object().add("goals", formulas.lines(spec.goals));
  json.add("assumptions", formulas.lines(spec.assumptions));
  json.add("nodes", formulas.nodes());

  Json signals = Json::array();
  for (const Signal& signal : signals_of(spec)) signals.push(signal_data(signal));
  Json plays = Json::array();
  for (const explain::Paragraph& paragraph : findings.explanation.paragraphs) {
    if (paragraph.play) plays.push(play_data(*paragraph.play));
  }
  json.add("signals", signals).add("variables", spec.variables.size()).add("plays", plays);
  json.add("graded", spec.is_graded()).add("agentFirst", spec.first_player() == Player::Agent);
  json.add("readerIsAgent", !findings.solution.realizable);
  return json.add("machine", machine_data(findings.explanation.strategy));
}

}  // namespace finis::cli
