#include "core/game/attractor.h"

#include <bit>

#include "core/game/path_lengths.h"

namespace finis::game {
namespace {

constexpr std::uint64_t kRoundsBeforeTightening = 3;
constexpr std::uint64_t kRoundsBeforeLeap = 64;
constexpr std::uint64_t kLeapAllowance = 2;

// A counter makes a game exponentially long, but leaves the player little choice. Let it take any step that stays in
// the `modes` in which the attractor is growing. Wherever all such plays must end in `region`, it wins.
Attractor leap(Arena& arena, Player player, const Bdd& target, const Bdd& open, const Bdd& region, const Bdd& modes) {
  const Bdd arrives = target | (open & arena.into(region));
  const Bdd allowed = arrives | (open & arena.into(modes));
  const Bdd can_arrive = arena.manager().exists(arena.letter_set(player), arena.choices(player, arrives));
  const Bdd wanders = (allowed - arrives) & arena.universe();
  const Bdd edges = (arena.choices(player, allowed) - can_arrive) & arena.spelt_out(wanders) & !region;
  const Bdd stuck = !arena.forces(player, allowed);
  std::vector<Image::Update> updates = arena.updates(arena.coarse(wanders), edges);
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
  Bdd good = nothing;
  Bdd earlier_good = nothing;
  while (!(options.stop_at_initial && found.region.at_zero())) {
    if (options.tightens && found.rounds == kRoundsBeforeTightening) {
      arena.tighten();
      found.region &= arena.universe();
    }
    const Bdd better = target | (open & arena.into(found.region));
    const Bdd region = arena.forces(player, better);
    if (region == found.region) break;
    ++found.rounds;
    earlier_good = std::exchange(good, better);
    if (options.record) found.progress |= (region - found.region) & good;
    if (options.ranked) rank_as_highest(found, region - found.region, earlier_good);
    if (!options.counted && found.rounds >= kRoundsBeforeLeap / 2) recent |= arena.modes_of(region - found.region);
    found.region = region;
    if (!options.counted && found.rounds >= kRoundsBeforeLeap && std::has_single_bit(found.rounds)) {
      const auto far = arena.manager().within(kLeapAllowance * (arena.manager().effort() - began), [&] {
        return leap(arena, player, target, open, found.region, std::exchange(recent, nothing));
      });
      if (!far) continue;
      if (options.record) found.progress |= (far->region - found.region) & far->progress;
      found.region |= far->region;
    }
  }
  if (options.ranked) rank_as_highest(found, !found.region, earlier_good);
  return found;
}

}  // namespace finis::game
