#include "core/game/attractor.h"

#include <bit>

namespace finis::game {

Attractor attract(Arena& arena, Player player, const Bdd& target, const Bdd& open, AttractorOptions options) {
  const Bdd nothing = arena.manager().constant(false);
  Attractor found{nothing, 0, nothing, {}};
  while (!(options.stop_at_initial && found.region.at_zero())) {
    const Bdd good = target | (open & arena.into(found.region));
    const Bdd region = arena.forces(player, good);
    if (region == found.region) break;
    ++found.rounds;
    if (options.record) {
      const Bdd layer = region - found.region;
      found.progress |= layer & good;
      found.rank.resize(std::bit_width(found.rounds), nothing);
      for (std::size_t bit = 0; bit < found.rank.size(); ++bit) {
        if ((found.rounds >> bit & 1U) != 0) found.rank[bit] |= layer;
      }
    }
    found.region = region;
  }
  return found;
}

}  // namespace finis::game
