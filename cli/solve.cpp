#include "cli/commands.h"
#include "cli/synthesize.h"
#include "core/spec/error.h"

namespace finis::cli {
namespace {

Exit run_solve(const Arguments& arguments, Limits& limits) {
  synthesis::Task task;
  task.strong = arguments.has("--strong");
  if (task.strong && arguments.has("--threshold")) {
    throw InputError("--strong plays for the best value, so it cannot be combined with --threshold");
  }
  return synthesize(task, arguments, limits);
}

}  // namespace

Command solve_command() {
  return {"solve",
          "SPEC",
          "Decide a specification, find its value and write a controller",
          "finis solve corpus/paper/vacuum.fin --certify --aiger robot.aag\n"
          "finis solve -f 'G(request -> grant) & F grant' --ins=request",
          synthesis_options({{"--strong", "", "make the controller strongly optimal; write it even at the value 0"}}),
          run_solve};
}

}  // namespace finis::cli
