#include "core/game/shortcut.h"

#include <bit>

namespace finis::game {
namespace {

constexpr std::uint64_t kRoundsTimed = 2;

}  // namespace

const MoveGraph* Shortcut::graph_for(const Bdd& region) {
  if (graph_ && region - modes_ != outside_modes_) {
    graph_.reset();
    timed_until_ = 0;
  }
  return graph_ ? &*graph_ : nullptr;
}

void Shortcut::after_round(std::uint64_t round, const Bdd& good, const Bdd& region) {
  constexpr std::uint64_t kFirstTry = 8;
  if (round != timed_until_) {
    const std::uint64_t end = round + kRoundsTimed;
    if (!graph_ && !is_hopeless_ && end >= kFirstTry && std::has_single_bit(end)) start_timing(round, region);
    return;
  }
  const std::uint64_t effort = arena_.manager().effort() - effort_before_;
  if (graph_) {
    is_hopeless_ = effort > arena_effort_;
    if (is_hopeless_) graph_.reset();
    return;
  }
  arena_effort_ = effort;
  try_graph(good, region);
  if (graph_) start_timing(round, region);
}

void Shortcut::start_timing(std::uint64_t round, const Bdd& region) {
  timed_until_ = round + kRoundsTimed;
  effort_before_ = arena_.manager().effort();
  region_before_ = region;
}

void Shortcut::try_graph(const Bdd& good, const Bdd& region) {
  constexpr std::uint64_t kLeastEffortOfRound = 5000;
  constexpr std::uint64_t kAllowance = 8;
  if (arena_effort_ < kRoundsTimed * kLeastEffortOfRound || !arena_.rules_name_moves()) return;
  modes_ = arena_.modes_of(region - region_before_);
  outside_modes_ = region - modes_;
  dd::Manager& manager = arena_.manager();
  graph_ = manager.within(kAllowance * arena_effort_, [&] {
    return MoveGraph(arena_, player_, good, (open_ - target_) & arena_.into(modes_, manager.constant(true)));
  });
}

}  // namespace finis::game
