// HOA and DOT: the two formats that list a machine state by state.

#include <fmt/core.h>

#include <functional>

#include "core/strategy/state_graph.h"
#include "core/strategy/write.h"

namespace finis::strategy {
namespace {

/// How a format writes Boolean formulas.
struct Notation {
  std::function<std::string(std::uint32_t)> name;
  std::string_view truth;
  std::string_view conjunction;
  std::string_view disjunction;

  [[nodiscard]] std::string text(const Cube& cube) const {
    std::string result;
    for (const auto& [variable, value] : cube) {
      result += fmt::format("{}{}{}", result.empty() ? "" : conjunction, value ? "" : "!", name(variable));
    }
    return cube.empty() ? std::string(truth) : result;
  }

  [[nodiscard]] std::string text(const std::vector<Cube>& guard) const {
    std::string result;
    for (const Cube& cube : guard) result += fmt::format("{}{}", result.empty() ? "" : disjunction, text(cube));
    return result;
  }
};

std::string with_backslashes(std::string_view name) {
  std::string text;
  for (const char c : name) {
    if (c == '"' || c == '\\') text += '\\';
    text += c;
  }
  return text;
}

/// Graphviz decodes entities in every label.
std::string dot_label_text(std::string_view name) {
  std::string text;
  for (const char c : with_backslashes(name)) {
    text += c == '&' ? "&amp;" : std::string(1, static_cast<unsigned char>(c) < ' ' ? ' ' : c);
  }
  return text;
}

}  // namespace

std::string to_hoa(const Spec& spec, const Machine& machine, const Budget& budget) {
  require_signal_names(spec);
  const StateGraph graph = state_graph(machine, kMostListedStates, budget);
  const auto alive = static_cast<std::uint32_t>(spec.variables.size());
  const std::size_t sink = graph.size();
  std::string text = fmt::format("HOA: v1\ntool: \"finis\"\nStates: {}\nStart: 0\nAP: {}", sink + 1, alive + 1);
  for (const Variable& variable : spec.variables) text += fmt::format(" \"{}\"", with_backslashes(variable.name));
  text += fmt::format(" \"{}\"\nacc-name: all\nAcceptance: 0 t\n", kAliveName);
  text += "properties: trans-labels explicit-labels state-acc deterministic\ncontrollable-AP:";
  Cube silence;
  for (const Machine::Move& move : machine.moves) silence.push_back({move.variable, false});
  silence.push_back({alive, false});
  for (const Literal& output : silence) text += fmt::format(" {}", output.variable);
  text += "\n--BODY--\n";

  const Notation hoa{[](std::uint32_t variable) { return std::to_string(variable); }, "t", "&", " | "};
  for (std::size_t state = 0; state < graph.size(); ++state) {
    text += fmt::format("State: {}\n", state);
    for (const Edge& edge : graph[state]) {
      Cube outputs = edge.moves;
      outputs.push_back({alive, true});
      text += fmt::format("[({}) & {}] {}\n", hoa.text(edge.guard), hoa.text(outputs), edge.target.value_or(sink));
    }
  }
  return text + fmt::format("State: {0}\n[{1}] {0}\n--END--\n", sink, hoa.text(silence));
}

std::string to_dot(const Spec& spec, const Machine& machine, const Budget& budget, std::size_t most_states) {
  const StateGraph graph = state_graph(machine, most_states, budget);
  // Graphviz limits the length of a quoted string, so each line of a label is a string of its own.
  const Notation dot{[&](std::uint32_t variable) { return dot_label_text(spec.variables[variable].name); }, "true",
                     " &amp; ", "\\n\" + \"| "};
  std::string text =
      "digraph strategy {\n  rankdir=LR;\n  node [shape=circle];\n  start [shape=point];\n  start -> 0;\n";
  bool ends = false;
  for (std::size_t state = 0; state < graph.size(); ++state) {
    for (const Edge& edge : graph[state]) {
      ends = ends || !edge.target;
      text += fmt::format("  {} -> {} [label=\"{}{}\"];\n", state, edge.target ? std::to_string(*edge.target) : "end",
                          dot.text(edge.guard), edge.moves.empty() ? "" : "\\n\" + \"/ " + dot.text(edge.moves));
    }
  }
  return text + (ends ? "  end [shape=doublecircle];\n}\n" : "}\n");
}

}  // namespace finis::strategy
