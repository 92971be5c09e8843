#include "fuzz/checks/forgery.h"

#include <fmt/core.h>

#include <sstream>

#include "core/spec/write.h"

namespace finis::fuzz {
namespace {

constexpr int kNeighbours = 3;
constexpr int kForgeriesEach = 6;

/// Sets the last literal of a few of a proof's records to a constant or its negation, or drops them. A proof that has
/// lost its invariant or its label passes most obligations with ease, and must fail on the few that are left.
std::string tampered(const std::string& certificate, Dice& dice) {
  std::istringstream lines(certificate);
  std::string forged;
  for (std::string line; std::getline(lines, line);) {
    const std::string record = line.substr(0, line.find(' '));
    const bool has_literal =
        record == "invariant" || record == "ends" || record == "move" || record.ends_with("-label");
    if (has_literal && dice.one_in(3)) {
      const std::size_t last = line.rfind(' ') + 1;
      line = line.substr(0, last) + std::to_string(dice.pick({0UL, 1UL, std::stoul(line.substr(last)) ^ 1U}));
    }
    if ((record == "stable" || record == "lemma") && dice.one_in(8)) continue;
    forged += line + "\n";
  }
  return forged;
}

}  // namespace

bool forgeries_are_rejected(Trial& trial) {
  synthesis::Task task;
  task.bound = true;
  bool offered = false;
  for (int neighbour = 0; neighbour < kNeighbours; ++neighbour) {
    const Spec other = mutated(trial.spec, {}, trial.dice);
    const Answer truth(synthesis::solve(other, task, Budget()));
    if (truth.agrees_with(Answer(trial.solution))) continue;
    offered = true;
    for (int forgery = 0; forgery < kForgeriesEach; ++forgery) {
      const std::string& genuine = trial.solution.certificate;
      const auto check = oracle::check_certificate(other, forgery == 0 ? genuine : tampered(genuine, trial.dice));
      if (!check.valid() || truth.agrees_with(Answer(check.proved))) continue;
      throw Violation(fmt::format("the oracle accepts {} from a forged certificate, but this spec has {}:\n{}",
                                  Answer(check.proved).text(), truth.text(), write_fin(other)));
    }
  }
  return offered;
}

}  // namespace finis::fuzz
