#include "oracle/text/trace_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "oracle/text/names.h"
#include "oracle/text/scanner.h"

namespace finis::oracle {
namespace {

bool at_step_end(Scanner& in) { return in.at_line_end() || in.peek() == ';' || in.peek() == '}'; }

Letter read_letter(Scanner& in, const Spec& spec, const VariableNames& names) {
  Letter letter(spec.variables.size());
  if (in.take("-")) {
    if (!at_step_end(in)) in.fail("'-' is a whole step, in which nothing is true");
    return letter;
  }
  std::vector<bool> named(letter.size());
  do {
    const bool value = !in.take("!");
    const std::string name = in.peek() == '"' ? in.quoted() : std::string(in.word(";,&{}"));
    if (name.empty()) in.fail("expected a variable, or '-' for a step in which nothing is true");
    const auto index = names.find(name);
    if (!index) in.fail(fmt::format("the specification has no variable {}", cited(name)));
    if (named[*index] && letter[*index] != value) in.fail(fmt::format("{} is both true and false", cited(name)));
    named[*index] = true;
    letter[*index] = value;
  } while (in.take("&") || in.take(",") || !at_step_end(in));
  return letter;
}

std::string name_in_trace(const std::string& name) {
  const auto is_plain = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_'; };
  if (std::ranges::all_of(name, is_plain)) return name;
  std::string text = "\"";
  for (const char c : name) {
    if (c == '"' || c == '\\') text += '\\';
    text += static_cast<unsigned char>(c) < ' ' ? fmt::format("\\u{:04x}", int{c}) : std::string(1, c);
  }
  return text + '"';
}

}  // namespace

Trace read_trace(const Spec& spec, std::string_view text, const std::string& file) {
  const VariableNames names(spec);
  Scanner in(text, file);
  Trace trace;
  for (in.skip_lines(); !in.at_end() && in.peek() != '}'; in.skip_lines()) {
    if (!trace.loop && (in.take("cycle{") || in.take("cycle {"))) {
      trace.loop = trace.steps.size();
      continue;
    }
    trace.steps.push_back(read_letter(in, spec, names));
    in.take(";");
  }
  if (trace.loop.value_or(0) == trace.steps.size())
    in.fail(trace.loop ? "a cycle needs a step" : "a trace needs a step");
  if (trace.loop) in.expect("}");
  in.skip_lines();
  if (!in.at_end()) in.fail("the trace should end here");
  return trace;
}

std::string trace_text(const Spec& spec, const Trace& trace) {
  std::string text;
  for (std::size_t step = 0; step < trace.steps.size(); ++step) {
    if (step == trace.loop) text += "cycle{\n";
    std::string line;
    for (std::size_t index = 0; index < spec.variables.size(); ++index) {
      if (trace.steps[step][index]) line += " " + name_in_trace(spec.variables[index].name);
    }
    text += " " + (line.empty() ? " -" : line) + "\n";
  }
  return trace.loop ? text + "}\n" : text;
}

}  // namespace finis::oracle
