#include "cli/oracle_options.h"

#include <filesystem>

#include "cli/frame/limits.h"
#include "cli/frame/output.h"

namespace finis::cli {

oracle::SolverChoice solver_choice(const Arguments& arguments) {
  const auto word = arguments.text(kSolverOption.key());
  if (!word) return oracle::SolverChoice::Any;
  if (word == "both") return oracle::SolverChoice::Both;
  return word == "z3" ? oracle::SolverChoice::Z3 : oracle::SolverChoice::Cms;
}

oracle::CheckOptions check_options(const Arguments& arguments, const Limits& limits) {
  oracle::CheckOptions options{solver_choice(arguments), limits.threads(), {}};
  if (const auto folder = arguments.text(kDimacsOption.key())) {
    options.on_dimacs = [path = std::filesystem::path(*folder)](const std::string& name, const std::string& text) {
      make_folder(path);
      write_file(path / name, text);
    };
  }
  return options;
}

}  // namespace finis::cli
