#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/spec/formula.h"

namespace finis {

enum class Player : std::uint8_t { Environment, Agent };

[[nodiscard]] constexpr Player opponent_of(Player player) {
  return player == Player::Agent ? Player::Environment : Player::Agent;
}

/// Mealy: in each step the environment moves first. Moore: the agent does.
enum class Semantics : std::uint8_t { Mealy, Moore };

/// One Boolean input or output, under the name that it has in a controller.
struct Variable {
  std::string name;
  Player owner = Player::Environment;
};

/// One `assume` or `goal` line. The label is empty if the user gave none.
struct Part {
  std::string label;
  Formula formula{};
};

/// A synthesis problem. The assumptions are conjoined and read on infinite traces, the goals on finite ones.
struct Spec {
  Formulas formulas;
  std::vector<Variable> variables;
  Semantics semantics = Semantics::Mealy;
  std::vector<Part> assumptions;  ///< Never graded.
  std::vector<Part> goals;

  [[nodiscard]] Player first_player() const {
    return semantics == Semantics::Mealy ? Player::Environment : Player::Agent;
  }
};

/// The distinct subformulas whose top operator is temporal, in the order in which a left-to-right walk of the
/// assumptions and then the goals first leaves them. Certificates name subformulas by their place in this list.
[[nodiscard]] std::vector<Formula> temporal_subformulas(const Spec& spec);

}  // namespace finis
