#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/frame/command.h"
#include "core/synthesis/solve.h"

namespace finis::cli {

/// `--realizability`, and an option for each format of a controller.
[[nodiscard]] OptionGroup controller_options();

[[nodiscard]] bool asks_for_controller(const Arguments& arguments);

[[nodiscard]] bool writes_to_standard_output(const Arguments& arguments);

/// The controllers and the certificate that the options ask for. All are made before the first is written, so a limit
/// or a refusal leaves no file behind.
class AnswerFiles {
 public:
  /// Throws the InputError that can be foreseen before solving.
  static void require_possible(const Arguments& arguments, std::span<const Spec> specs);

  AnswerFiles(const Spec& spec, const synthesis::Solution& solution, const Arguments& arguments, const Budget& budget);

  /// Prints `result` once the files are written, but before a file that goes to standard output.
  void write_with(std::string_view result) const;

 private:
  std::vector<std::pair<std::string, std::string>> files_;  // Path and content.
  std::vector<std::string> skipped_;
};

}  // namespace finis::cli
