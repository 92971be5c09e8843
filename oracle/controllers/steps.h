#pragma once

#include <optional>
#include <vector>

#include "oracle/circuits/restriction.h"
#include "oracle/controllers/duties.h"
#include "oracle/controllers/searches.h"
#include "oracle/sat/solver.h"

namespace finis::oracle {

/// Where a play stands between two steps, with what the rest of it must satisfy to be a counterexample.
struct Position {
  std::vector<bool> latches;
  std::vector<std::uint32_t> duties;  ///< In rising order.

  /// Whether every way to go on from `other` is open here too.
  [[nodiscard]] bool covers(const Position& other) const;
  friend bool operator==(const Position&, const Position&) = default;
};

/// Answers questions about the steps from one position, on a circuit and a solver of that position's own.
class Steps {
 public:
  Steps(const Problem& problem, const Duties& duties);

  void stand_at(const Position& position);

  /// A step that shows the fault.
  std::optional<Letter> showing(const Controller::Fault& fault);
  /// A step with which the controller ends the trace and all duties are done.
  std::optional<Letter> ending();
  std::optional<Letter> leading_to(const Position& target);
  /// Positions that cover all which a step can reach. After this the position answers no more questions.
  std::vector<Position> successors(bool past_the_end);

 private:
  std::optional<Letter> letter_with(std::vector<Bit> conditions);
  Bit variable(std::uint32_t index);
  Bit latches_become(const std::vector<bool>& values);
  std::vector<std::uint32_t> needed_duties();

  const Problem& problem_;
  const Duties& duties_;
  Restriction machine_;
  Restriction tableau_;
  Gates gates_;
  std::optional<Solver> solver_;
  std::vector<bool> latches_;
  std::vector<Bit> variables_;  // False until one is read.
  std::vector<Bit> next_;
  Bit plays_;
  Bit owed_;
  std::vector<std::uint32_t> owed_cone_;  // The gates of `owed_` that read a duty.
  std::vector<Bit> handed_on_;
};

}  // namespace finis::oracle
