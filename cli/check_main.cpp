// `finis check` as a program of its own, which links none of the synthesizer.

#include <string>
#include <vector>

#include "cli/commands.h"

int main(int argc, char** argv) {
  using namespace finis::cli;
  return run_command("finis-check", check_command(), std::vector<std::string>(argv + 1, argv + argc));
}
