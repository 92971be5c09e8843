#include "oracle/check.h"

#include <fmt/core.h>

#include "cli/commands.h"
#include "cli/frame/json.h"
#include "cli/frame/limits.h"
#include "cli/frame/output.h"
#include "cli/frame/spec_options.h"
#include "cli/oracle_options.h"

namespace finis::cli {
namespace {

std::optional<std::string> verdict_word(const oracle::Claims& claims) {
  if (!claims.realizable) return std::nullopt;
  return *claims.realizable ? "realizable" : "unrealizable";
}

Json claims_as_json(const oracle::Claims& claims) {
  Json json = Json::object();
  json.add("verdict", verdict_word(claims)).add("value", claims.value).add("vacuous", claims.vacuous);
  json.add("bound", claims.unbounded ? Json("unbounded") : Json(claims.bound)).add("threshold", claims.threshold);
  return json.add("strong", claims.strong ? Json(true) : Json(nullptr));
}

std::string claims_as_text(const oracle::Claims& claims) {
  std::string text;
  if (claims.realizable) text += fmt::format("verdict: {}\n", *verdict_word(claims));
  if (claims.threshold) text += fmt::format("threshold: {}\n", claims.threshold->get_str());
  if (claims.value) text += fmt::format("value: {}\n", claims.value->get_str());
  if (claims.vacuous) text += fmt::format("vacuous: {}\n", *claims.vacuous);
  if (claims.bound) text += fmt::format("bound: {}\n", *claims.bound);
  if (claims.unbounded) text += "bound: unbounded\n";
  if (claims.strong) text += "strong: true\n";
  return text;
}

Exit check_certificate_file(const Spec& spec, const std::string& text, const Arguments& arguments, Limits& limits) {
  if (arguments.has("--horizon")) throw InputError("--horizon is for a controller, but this is a certificate");
  const auto [proved, rejection] =
      oracle::check_certificate(spec, text, check_options(arguments, limits), limits.budget());
  if (rejection && rejection->obligation == oracle::kWellFormed) {
    throw InputError(fmt::format("{}:{}: error: {}", arguments.operands.back(), rejection->place, rejection->witness));
  }
  if (arguments.has("--threshold") && arguments.fraction("--threshold") != proved.threshold && !rejection) {
    print_warning("--threshold is for a controller; a certificate proves what it claims");
  }
  if (proved.vacuous == true) print_warning("the answer is vacuous: the agent can force the assumption to fail");
  Json json = Json::object().add("verdict", rejection ? "invalid" : "valid").add("proved", claims_as_json(proved));
  if (rejection) json.add("obligation", rejection->obligation).add("reason", rejection->text());
  const std::string lines = rejection ? "INVALID\n" + rejection->text() + "\n" : "VALID\n" + claims_as_text(proved);
  limits.answer(arguments.has("--json") ? json.line() : lines);
  return rejection ? Exit::No : Exit::Yes;
}

Exit run_check(const Arguments& arguments, Limits& limits) {
  limits.note_phase("reading");
  const Spec spec = load_spec(spec_request(arguments, "FILE"));
  const std::string text = read_operand_file(arguments.operands.back());
  limits.note_phase("checking");
  return check_certificate_file(spec, text, arguments, limits);
}

}  // namespace

Command check_command() {
  return {"check",
          "SPEC FILE",
          "Check a certificate, or any tool's controller, with the oracle alone",
          "finis check corpus/paper/vacuum.fin vacuum.cert",
          {spec_options(), {"Checking", {kSolverOption, kDimacsOption}}, limit_options()},
          run_check};
}

}  // namespace finis::cli
