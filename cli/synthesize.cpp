#include "cli/synthesize.h"

#include <fmt/core.h>

#include <algorithm>

#include "cli/answer_files.h"
#include "cli/frame/json.h"
#include "cli/frame/limits.h"
#include "cli/frame/output.h"
#include "cli/frame/spec_options.h"

namespace finis::cli {
namespace {

using synthesis::Solution;
using synthesis::Task;

constexpr std::string_view kVacuousWarning =
    "the answer is vacuous: the agent can force the assumption to fail without ever ending, whatever the goal";

std::string bound_text(const Solution& solution) {
  return solution.bound ? std::to_string(*solution.bound) : "unbounded";
}

std::string result_as_json(const Task& task, const Solution& solution) {
  Json json = Json::object();
  json.add("verdict", solution.realizable ? "realizable" : "unrealizable");
  json.add("value", solution.value).add("vacuous", solution.vacuous);
  if (task.threshold) json.add("threshold", task.threshold);
  if (task.bound) json.add("bound", solution.unbounded ? Json("unbounded") : Json(solution.bound));
  return json.line();
}

std::string result_as_text(const Spec& spec, const Task& task, const Solution& solution) {
  std::string text = solution.realizable ? "REALIZABLE\n" : "UNREALIZABLE\n";
  const bool graded =
      std::ranges::any_of(spec.goals, [&](const Part& goal) { return spec.formulas.is_graded(goal.formula); });
  if (graded && solution.value) text += fmt::format("value: {}\n", solution.value->get_str());
  if (task.bound && solution.realizable) text += fmt::format("bound: {}\n", bound_text(solution));
  return text;
}

Exit synthesize_one(const Spec& spec, const Task& task, const Arguments& arguments, Limits& limits) {
  limits.note_phase("solving");
  const Solution solution = synthesis::solve(spec, task, limits.budget());
  limits.note_phase("writing");
  const AnswerFiles files(spec, solution, arguments, limits.budget());
  limits.answer([&] {
    files.write_with(arguments.has("--json") ? result_as_json(task, solution) : result_as_text(spec, task, solution));
    if (solution.vacuous) print_warning(kVacuousWarning);
  });
  return solution.realizable ? Exit::Yes : Exit::No;
}

}  // namespace

std::vector<OptionGroup> synthesis_options(std::vector<Option> own) {
  own.push_back({"--threshold", "T", "only decide whether the value T can be guaranteed"});
  own.push_back({"--engine", "symbolic|paper", "'paper' is the paper's explicit construction, for small specs"});
  return {spec_options(),
          {"Question", std::move(own)},
          controller_options(),
          {"Proof", {{"--certificate", "FILE", "write a certificate of the answer"}}},
          limit_options()};
}

Exit synthesize(Task task, const Arguments& arguments, Limits& limits) {
  task.engine = arguments.text("--engine") == "paper" ? synthesis::Engine::Paper : synthesis::Engine::Symbolic;
  task.threshold = arguments.fraction("--threshold");
  task.certificate = arguments.has("--certificate");
  task.controller = asks_for_controller(arguments);
  task.threads = limits.threads();
  task.on_progress = [&](const synthesis::ValueRange& range) { limits.note_value(range.lower, range.upper); };

  limits.note_phase("reading");
  const std::vector<Spec> specs = load_specs(spec_request(arguments));
  AnswerFiles::require_possible(arguments, specs);
  limits.expect_answers(specs.size());
  Exit status = Exit::Yes;
  for (const Spec& spec : specs) status = std::max(status, synthesize_one(spec, task, arguments, limits));
  return status;
}

}  // namespace finis::cli
