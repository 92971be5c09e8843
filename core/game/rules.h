// What the guards stand for. A guard is a conjunction of many rules; it is never built as one diagram unless it must
// be.
#pragma once

#include <functional>
#include <map>
#include <set>
#include <vector>

#include "core/dd/bdd.h"
#include "core/spec/spec.h"

namespace finis::game {

enum class Truth : std::uint8_t {
  False,
  True,
  Given,  ///< Someone else sees to it that the guard holds; only its simplest rules are applied.
};

/// Values of some guards, from the top.
using Path = std::vector<std::pair<dd::Level, Truth>>;

class Rules {
 public:
  /// `transient` tells for each level 1 or 2 if it is a variable of one or the other player that no latch repeats.
  Rules(dd::Manager& manager, std::function<std::vector<dd::Bdd>(dd::Level guard)> rules_of,
        std::vector<std::uint8_t> transient)
      : manager_(manager), rules_of_(std::move(rules_of)), transient_(std::move(transient)) {}

  /// Those of some steps in which the guards have these values.
  dd::Bdd within(const Path& path, const dd::Bdd& steps);
  /// The same within `universe` and at least for `modes`, with those transient variables quantified that are among
  /// `unread`.
  const dd::Bdd& projected(const Path& path, std::vector<dd::Level> unread, const dd::Bdd& universe, dd::Bdd modes);

  /// The player's transient variables that the guards of the path read, in rising order.
  std::vector<dd::Level> transients_of(const Path& path, Player player);

 private:
  using Product = std::vector<dd::Bdd>;
  struct Projection {
    dd::Bdd steps;
    dd::Bdd universe;
    dd::Bdd modes;
  };
  struct Relation {
    dd::Bdd pairs;                  // The constraints between two variables that it implies.
    Product own;                    // The factors of its last guard.
    std::vector<Product> products;  // It is their union.
    std::map<std::pair<std::vector<dd::Level>, std::uint32_t>, Projection> projections;  // By variables and universe.
    std::set<dd::Level> read;
  };

  Relation& relation_of(const Path& path);
  Relation narrowed(const Relation& context, dd::Level guard, Truth truth);
  dd::Bdd eliminate(Product factors, const std::vector<dd::Level>& levels, const dd::Bdd& care);
  [[nodiscard]] unsigned owners_of(const dd::Bdd& function) const;

  dd::Manager& manager_;
  std::function<std::vector<dd::Bdd>(dd::Level)> rules_of_;
  std::vector<std::uint8_t> transient_;
  std::map<Path, Relation> relations_;
};

}  // namespace finis::game
