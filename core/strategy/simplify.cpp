#include "core/strategy/simplify.h"

#include <map>
#include <utility>

#include "core/strategy/rebuild.h"
#include "core/strategy/resubstitute.h"

namespace finis::strategy {
namespace {

constexpr std::size_t kMostGatesCopied = 5'000'000;
constexpr int kMostRounds = 4;

/// Supposes that all latches are always false, and splits them into classes until the members of each have the same
/// gate for their next value. By induction over the steps they are then equal. Gives up if that takes too long.
Machine with_equal_latches_merged(const Machine& machine, const Budget& budget) {
  constexpr std::uint32_t kAlwaysFalse = UINT32_MAX;
  std::vector<std::uint32_t> leaders(machine.next.size(), kAlwaysFalse);
  for (std::size_t copied = 0; copied < kMostGatesCopied; copied += machine.circuit.size()) {
    budget.check();
    logic::Circuit circuit;
    std::vector<logic::Signal> latches;
    for (const std::uint32_t leader : leaders) {
      latches.push_back(leader == kAlwaysFalse ? logic::kFalse : circuit.latch(leader));
    }
    Machine merged = with_latches(machine, std::move(circuit), latches);
    std::map<std::pair<std::uint32_t, logic::Signal>, std::uint32_t> classes{{{kAlwaysFalse, {}}, kAlwaysFalse}};
    bool stable = true;
    for (std::uint32_t latch = 0; latch < leaders.size(); ++latch) {
      const std::uint32_t leader = classes.try_emplace({leaders[latch], merged.next[latch]}, latch).first->second;
      stable = std::exchange(leaders[latch], leader) == leader && stable;
    }
    if (stable) return merged;
  }
  return machine;
}

}  // namespace

Machine simplified(const Machine& machine, const Budget& budget) {
  Machine result = swept(with_equal_latches_merged(swept(machine), budget));
  for (int round = 0; round < kMostRounds; ++round) {
    std::optional<Machine> smaller = resubstituted(result, budget);
    if (!smaller) break;
    result = swept(*smaller);
  }
  return result;
}

}  // namespace finis::strategy
