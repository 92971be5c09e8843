#include "core/game/policy.h"

namespace finis::game {
namespace {

constexpr std::uint64_t kLeastEffortForReach = 200'000;

// The player's choices: of the first option that it can force.
Bdd preferred_choices(Arena& arena, const Advice& advice) {
  dd::Manager& manager = arena.manager();
  Bdd chosen = manager.constant(false);
  Bdd undecided = advice.region;
  for (const Bdd& option : advice.options) {
    const Bdd choices = arena.choices(advice.player, option) & undecided;
    chosen |= choices;
    undecided -= manager.exists(arena.letter_set(advice.player), choices);
  }
  return chosen;
}

// Fixes one variable after the other. Where both values would do, the move is whatever keeps its diagram small.
Bdd fix_moves(Arena& arena, Player player, const Bdd& choices, std::vector<Policy::Move>& moves) {
  dd::Manager& manager = arena.manager();
  const std::vector<Level>& variables = arena.letters(player);
  std::vector<Bdd> completable(variables.size() + 1, choices);
  for (std::size_t place = variables.size(); place-- > 0;) {
    completable[place] = manager.exists(manager.level_set({variables[place]}), completable[place + 1]);
  }
  Bdd taken = completable[0];
  moves.clear();
  for (std::size_t place = 0; place < variables.size(); ++place) {
    const Bdd may_rise = manager.cofactor(completable[place + 1], variables[place], true);
    const Bdd may_fall = manager.cofactor(completable[place + 1], variables[place], false);
    const Bdd forced = (may_rise ^ may_fall) & taken;
    Bdd value = manager.constant(false);
    if (forced.meets(may_rise)) {
      const Bdd by_rise = may_rise.simplified(forced);
      const Bdd by_fall = (!may_fall).simplified(forced);
      value = by_rise.size() <= by_fall.size() ? by_rise : by_fall;
    }
    taken &= manager.variable(variables[place]) ^ !value;
    moves.push_back({variables[place], value});
  }
  return taken;
}

std::vector<Image::Update> updates_of(Arena& arena, const Advice& advice, const Policy& policy) {
  std::vector<Image::Update> updates = arena.updates(policy.context, policy.goes_on);
  for (std::size_t depth = 0; depth < arena.counters().size(); ++depth) {
    Bdd carry = depth < advice.advance.size()
                    ? arena.spelt_out(advice.advance[depth] & policy.context).simplified(policy.goes_on)
                    : arena.manager().constant(false);
    for (const Level bit : arena.counters()[depth]) {
      updates.push_back({bit, bit + 1, arena.manager().variable(bit) ^ carry});
      carry &= arena.manager().variable(bit);
    }
  }
  return updates;
}

}  // namespace

Policy determinise(Arena& arena, const Advice& advice, Scope scope) {
  dd::Manager& manager = arena.manager();
  Policy policy;
  policy.player = advice.player;
  policy.invariant = advice.region & arena.universe();
  policy.plays = fix_moves(arena, advice.player, preferred_choices(arena, advice), policy.moves);
  Bdd advised = manager.constant(false);
  for (const Bdd& option : advice.options) advised |= option;
  policy.context = arena.coarse((advised & arena.universe()) - advice.ends);
  policy.goes_on = policy.plays & arena.spelt_out(policy.context - advice.ends);
  policy.updates = updates_of(arena, advice, policy);
  if (scope == Scope::Region) return policy;

  const auto reach = [&] {
    const Image image(manager, arena.level_count(), policy.updates);
    return image.reachable(policy.goes_on);
  };
  const std::optional<Bdd> reached =
      scope == Scope::ExactlyReached ? reach() : manager.within(kLeastEffortForReach + manager.effort(), reach);
  if (!reached) return policy;
  policy.invariant = *reached;
  policy.goes_on &= *reached;
  policy.plays = fix_moves(arena, advice.player, policy.plays & *reached, policy.moves);
  return policy;
}

}  // namespace finis::game
