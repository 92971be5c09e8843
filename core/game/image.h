#pragma once

#include <vector>

#include "core/dd/bdd.h"

namespace finis::game {

/// Steps forwards: from a set of steps to the states that they lead to.
class Image {
 public:
  struct Update {
    dd::Level latch;
    dd::Level source;  ///< A level that holds its next value: the one that it repeats, or else a spare one.
    dd::Bdd next;
  };

  /// Only steps that meet all `constraints` are taken. Every level below `level_count` that is no source is quantified.
  Image(dd::Manager& manager, dd::Level level_count, std::vector<Update> updates,
        const std::vector<dd::Bdd>& constraints = {});

  [[nodiscard]] dd::Bdd of(dd::Bdd steps) const;
  [[nodiscard]] const dd::Bdd& initial() const { return initial_; }
  [[nodiscard]] dd::Bdd reachable() const;

 private:
  struct Cluster {
    dd::Bdd relation;
    dd::LevelSet done;  // No later cluster reads these.
  };

  dd::Manager& manager_;
  std::vector<Cluster> clusters_;
  dd::Substitution renaming_;
  dd::Bdd initial_;
};

}  // namespace finis::game
