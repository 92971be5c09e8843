#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "finis/errors.h"

namespace finis {

struct ReadResult;
struct Spec;

/// A specification in parts. Formulas are written as for `finis solve -f`.
struct Parts {
  std::vector<std::string> inputs{};  ///< Any other variable is an output.
  std::vector<std::string> assumptions{};
  std::string goal;
  bool moore = false;  ///< The agent chooses before it sees the step's inputs.
};

/// A synthesis problem. It never changes, so copies are cheap and threads may share it.
class Specification {
 public:
  /// Reads a `.fin`, `.tlsf` or `.ltlf` file. Each parameter is `NAME=VALUE`. Throws BadInput, as do the next three.
  [[nodiscard]] static Specification read(const std::string& path, const std::vector<std::string>& parameters = {});
  [[nodiscard]] static Specification read_pddl(const std::string& domain_path, const std::string& problem_path);
  [[nodiscard]] static Specification build(const Parts& parts);
  /// Builds one from `.fin` text, where an indented line continues the one before. Messages call the text `name`.
  [[nodiscard]] static Specification parse(std::string_view text, const std::string& name = "spec.fin");

  /// The names of the signals as a controller has them: `pos_2` for `pos[2]`.
  [[nodiscard]] std::vector<std::string> inputs() const;
  [[nodiscard]] std::vector<std::string> outputs() const;
  /// What the command line would warn of when it reads the files.
  [[nodiscard]] const std::vector<std::string>& warnings() const;

  /// For Finis's own use.
  [[nodiscard]] const Spec& tree() const;

 private:
  explicit Specification(ReadResult read);

  std::shared_ptr<const ReadResult> read_;
};

}  // namespace finis
