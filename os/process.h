#pragma once

#include <string>
#include <vector>

#include "os/scratch.h"

namespace finis::os {

struct Printed {
  std::string out;
  std::string ending;  ///< How it ended, with the start of its standard error.
  bool succeeded;
};

/// Runs a program from PATH, with no standard input. Throws InputError if it cannot be started.
[[nodiscard]] Printed run_process(std::vector<std::string> words, const Scratch& scratch);

}  // namespace finis::os
