#include "core/game/policy.h"

namespace finis::game {
namespace {

constexpr std::uint64_t kLeastEffortForReach = 200'000;

// The player's choices: of the first option that it can force.
Bdd preferred_choices(Arena& arena, const Advice& advice) {
  Bdd chosen = arena.manager().constant(false);
  Bdd covered = chosen;
  for (const Bdd& option : advice.options) {
    chosen |= arena.choices(advice.player, option) - covered;
    if (&option != &advice.options.back()) covered |= arena.can(advice.player, option);
  }
  return chosen;
}

// The counters' next values, which may read guards.
std::vector<Image::Update> memory_updates(Arena& arena, const Advice& advice) {
  std::vector<Image::Update> updates;
  for (std::size_t depth = 0; depth < arena.counters().size(); ++depth) {
    Bdd carry = depth < advice.advance.size() ? advice.advance[depth] : arena.manager().constant(false);
    for (const Level bit : arena.counters()[depth]) {
      updates.push_back({bit, bit + 1, arena.manager().variable(bit) ^ carry});
      carry &= arena.manager().variable(bit);
    }
  }
  return updates;
}

// The states that some of these steps lead to. Guards are spelt out for a few states at a time, which is cheap.
Bdd reachable_by(Arena& arena, std::vector<Image::Update> updates, const Bdd& steps) {
  Bdd guarded = arena.coarse(steps);
  for (Image::Update& update : updates) {
    if (update.next.level() >= Arena::kFirstMemory) continue;
    const Bdd source = arena.manager().variable(update.source);
    guarded &= source ^ !std::exchange(update.next, source);
  }
  guarded &= steps;
  const Image image(arena.manager(), arena.level_count(), std::move(updates));
  Bdd reached = image.initial();
  for (Bdd fresh = reached; !fresh.is_false(); reached |= fresh)
    fresh = image.of(arena.spelt_out(guarded, fresh)) - reached;
  return reached;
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

}  // namespace

Policy determinise(Arena& arena, const Advice& advice, Scope scope) {
  dd::Manager& manager = arena.manager();
  const auto reach = [&](const auto& work) -> std::optional<Bdd> {
    if (scope == Scope::Region) return std::nullopt;
    return scope == Scope::ExactlyReached ? work() : manager.within(kLeastEffortForReach + manager.effort(), work);
  };
  const Bdd chosen = preferred_choices(arena, advice);
  Bdd advised = manager.constant(false);
  for (const Bdd& option : advice.options) advised |= option;
  const Bdd going_on = (chosen & advised) - advice.ends;

  Policy policy;
  policy.player = advice.player;
  policy.context = arena.coarse(going_on);
  policy.updates = arena.updates();
  for (Image::Update& update : memory_updates(arena, advice)) policy.updates.push_back(std::move(update));
  const std::optional<Bdd> possible = reach([&] { return reachable_by(arena, policy.updates, going_on); });
  policy.invariant = possible.value_or(advice.region & arena.universe());
  policy.plays = fix_moves(arena, advice.player, arena.spelt_out(chosen, policy.invariant), policy.moves);
  policy.goes_on = arena.spelt_out(policy.context - advice.ends, policy.plays);
  arena.spell_out(policy.updates, policy.context, policy.goes_on);

  const std::optional<Bdd> reached =
      reach([&] { return Image(manager, arena.level_count(), policy.updates, {policy.goes_on}).reachable(); });
  if (!reached || *reached == policy.invariant) return policy;
  policy.invariant = *reached;
  policy.goes_on &= *reached;
  policy.plays = fix_moves(arena, advice.player, policy.plays & *reached, policy.moves);
  return policy;
}

}  // namespace finis::game
