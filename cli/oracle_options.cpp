#include "cli/oracle_options.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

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
      std::error_code ignored;  // Writing the file says what is wrong.
      std::filesystem::create_directories(path, ignored);
      write_file(path / name, text);
    };
  }
  return options;
}

reading::Source read_operand_file(const std::string& path) {
  constexpr std::size_t kMostBytes = std::size_t{1} << 30U;
  const auto refusal = [&](const std::string& reason) {
    return InputError(fmt::format("cannot read '{}': {}", path, reason));
  };
  std::error_code no_size;
  if (const auto size = std::filesystem::file_size(path, no_size); !no_size && size > kMostBytes) {
    throw refusal("it is larger than 1 GiB");
  }
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(
      std::fopen(path == "-" ? "/dev/stdin" : path.c_str(), "rb"), std::fclose);
  if (!file) throw refusal(std::generic_category().message(errno));
  std::string text;
  std::array<char, 1U << 16U> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    if (text.size() + count > kMostBytes) throw refusal("it is larger than 1 GiB");
    text.append(block.data(), count);
  }
  if (std::ferror(file.get()) != 0) throw refusal(std::generic_category().message(errno));
  return {path, std::move(text)};
}

}  // namespace finis::cli
