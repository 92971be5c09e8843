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

  /// Every level below `level_count` that is not a source is quantified.
  Image(dd::Manager& manager, dd::Level level_count, std::vector<Update> updates);

  [[nodiscard]] dd::Bdd of(const dd::Bdd& steps) const { return of(steps, manager_.constant(true)); }
  /// Of the steps that are in both sets.
  [[nodiscard]] dd::Bdd of(const dd::Bdd& some, const dd::Bdd& others) const;
  [[nodiscard]] const dd::Bdd& initial() const { return initial_; }
  /// The states that can be reached from the initial one by these steps.
  [[nodiscard]] dd::Bdd reachable(const dd::Bdd& steps) const;

 private:
  struct Cluster {
    dd::Bdd relation;
    dd::LevelSet done;  // No later cluster reads these.
  };

  dd::Manager& manager_;
  std::vector<Cluster> clusters_;
  dd::LevelSet unread_;  // By any cluster.
  dd::Substitution renaming_;
  dd::Bdd initial_;
};

}  // namespace finis::game
