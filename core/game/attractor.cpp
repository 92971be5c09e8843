#include "core/game/attractor.h"

#include <bit>

namespace finis::game {
namespace {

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
  Bdd good = nothing;
  Bdd earlier_good = nothing;
  while (!(options.stop_at_initial && found.region.at_zero())) {
    const Bdd better = target | (open & arena.into(found.region));
    const Bdd region = arena.forces(player, better);
    if (region == found.region) break;
    ++found.rounds;
    earlier_good = std::exchange(good, better);
    if (options.record) found.progress |= (region - found.region) & good;
    if (options.ranked) rank_as_highest(found, region - found.region, earlier_good);
    found.region = region;
  }
  if (options.ranked) rank_as_highest(found, !found.region, earlier_good);
  return found;
}

}  // namespace finis::game
