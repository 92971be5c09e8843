#include "core/game/attractor.h"

#include <bit>

#include "core/game/path_lengths.h"

namespace finis::game {
namespace {

constexpr std::uint64_t kRoundsBeforeTightening = 3;
constexpr std::size_t kLargestLooseRegion = 10'000;
constexpr std::uint64_t kRoundsBeforeLeap = 64;
constexpr std::uint64_t kLeapAllowance = 2;

// A counter makes a game exponentially long, but leaves the player little choice. Let it take any step that stays in
// the `modes` in which the attractor is growing. Wherever all such plays must end in `region`, it wins.
Attractor leap(Arena& arena, Player player, const Bdd& target, const Bdd& open, const Bdd& region, const Bdd& modes) {
  const Bdd arrives = target | (open & arena.into(region));
  const Bdd allowed = arrives | (open & arena.into(modes));
  const Bdd can_arrive = arena.can(player, arrives);
  const Bdd wanders = arena.choices(player, allowed) - can_arrive - arrives;
  const Bdd edges = arena.spelt_out(wanders & allowed, arena.universe() - region);
  const Bdd stuck = !arena.forces(player, allowed);
  std::vector<Image::Update> updates = arena.updates();
  arena.spell_out(updates, arena.coarse(wanders & allowed), edges);
  Attractor far;
  far.region = arena.universe() - PathLengths(arena.manager(), arena.level_count(), edges, updates, stuck).endless();
  far.progress = arrives | (allowed - can_arrive);
  return far;
}

void rank_as_highest(Attractor& found, const Bdd& states, const Bdd& avoided) {
  if (found.rounds > 1) found.resistance |= states - avoided;
  found.rank.resize(std::bit_width(found.rounds), states.manager().constant(false));
  for (std::size_t bit = 0; bit < found.rank.size(); ++bit) {
    if ((found.rounds >> bit & 1U) != 0) found.rank[bit] |= states;
  }
}

}  // namespace

Attractor attract(Arena& arena, Player player, const Bdd& target, const Bdd& open, AttractorOptions options) {
  const Bdd nothing = arena.manager().constant(false);
  Attractor found{nothing, 0, nothing, nothing, {}};
  const std::uint64_t began = arena.manager().effort();
  Bdd recent = nothing;
  Bdd covered = nothing;  // The turns for which there is progress.
  Bdd good = nothing;
  Bdd earlier_good = nothing;
  while (!(options.stop_at_initial && found.region.at_zero())) {
    if (options.tightens && found.rounds <= kRoundsBeforeTightening &&
        (found.rounds == kRoundsBeforeTightening || found.region.size() > kLargestLooseRegion)) {
      arena.tighten();
      found.region &= arena.universe();
    }
    const Bdd better = target | (open & arena.into(found.region, options.live.value_or(arena.universe())));
    const Bdd turns = arena.can(player, better);
    const Bdd region = found.region | (arena.reaches(player, turns) & options.live.value_or(!nothing));
    if (region == found.region) break;
    ++found.rounds;
    earlier_good = std::exchange(good, better);
    if (options.record) {
      found.progress |= arena.taken_in(player, good, turns - covered);
      covered |= turns;
    }
    if (options.ranked) rank_as_highest(found, region - found.region, earlier_good);
    if (!options.counted && found.rounds >= kRoundsBeforeLeap / 2) recent |= arena.modes_of(region - found.region);
    found.region = region;
    if (!options.counted && found.rounds >= std::max<std::uint64_t>(kRoundsBeforeLeap, arena.latches().size()) &&
        std::has_single_bit(found.rounds)) {
      const auto far = arena.manager().within(kLeapAllowance * (arena.manager().effort() - began), [&] {
        return leap(arena, player, target, open, found.region, std::exchange(recent, nothing));
      });
      if (!far) continue;
      const Bdd gained = far->region & options.live.value_or(!nothing);
      if (options.record) {
        found.progress |= (gained & far->progress) - covered;
        covered |= gained;
      }
      found.region |= gained;
    }
  }
  if (options.ranked) rank_as_highest(found, !found.region, earlier_good);
  return found;
}

}  // namespace finis::game
