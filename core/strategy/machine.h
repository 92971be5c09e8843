#pragma once

#include <cstdint>
#include <vector>

#include "core/logic/circuit.h"
#include "core/spec/spec.h"

namespace finis::strategy {

/// A strategy of one player as a sequential circuit. All latches are false in the first step.
/// It reads latches and the opponent's variables only, never its own: where it needs one, it uses the move's signal.
struct Machine {
  struct Move {
    std::uint32_t variable;  ///< Counts in `Spec::variables`.
    logic::Signal value;     ///< Reads no variable if the player moves first.
  };

  Player player = Player::Agent;
  logic::Circuit circuit;
  std::vector<logic::Signal> next;  ///< The value of each latch in the next step.
  std::vector<Move> moves;          ///< One for each variable of the player, in the order of the spec.
  logic::Signal ends;               ///< True if this step is the last of the trace. False for the environment.
};

}  // namespace finis::strategy
