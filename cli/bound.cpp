#include "cli/commands.h"
#include "cli/synthesize.h"

namespace finis::cli {
namespace {

Exit run_bound(const Arguments& arguments, Limits& limits) {
  synthesis::Task task;
  task.bound = true;
  return synthesize(task, arguments, limits);
}

}  // namespace

Command bound_command() {
  return {"bound",
          "SPEC",
          "Find the least number of steps that settles every play",
          "finis bound corpus/paper/vacuum.fin --certify",
          synthesis_options({}),
          run_bound};
}

}  // namespace finis::cli
