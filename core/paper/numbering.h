#pragma once

#include <cstdint>
#include <map>
#include <vector>

namespace finis::paper {

/// Numbers things from 0 in the order in which they are first seen. Walking the numbers while new things are added
/// explores an automaton breadth first.
template <typename Thing>
class Numbering {
 public:
  std::uint32_t number_of(const Thing& thing) {
    const auto [entry, is_new] = numbers_.try_emplace(thing, size());
    if (is_new) things_.push_back(&entry->first);
    return entry->second;
  }
  /// The reference stays valid while more things are added.
  [[nodiscard]] const Thing& operator[](std::uint32_t number) const { return *things_[number]; }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(things_.size()); }

 private:
  std::map<Thing, std::uint32_t> numbers_;
  std::vector<const Thing*> things_;
};

}  // namespace finis::paper
