#pragma once

#include <deque>
#include <vector>

#include "core/dd/bdd.h"

namespace finis::dd {

/// A value for each of some functions, which it keeps alive. Values never move. It is several times quicker than
/// `std::unordered_map` on walks over whole diagrams.
template <class Value>
class Memo {
 public:
  /// Null if there is none.
  Value* find(const Bdd& key) {
    const Slot slot = slot_of(key.id());
    return slot.number == 0 ? nullptr : &entries_[slot.number - 1].second;
  }

  /// For a key that has no value yet.
  Value& add(const Bdd& key, Value value) {
    if (2 * entries_.size() >= slots_.size()) {
      for (const Slot slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (slot.number != 0) slot_of(slot.id) = slot;
      }
    }
    entries_.emplace_back(key, std::move(value));
    slot_of(key.id()) = {key.id(), static_cast<std::uint32_t>(entries_.size())};
    return entries_.back().second;
  }

  [[nodiscard]] std::size_t size() const { return entries_.size(); }

 private:
  struct Slot {
    std::uint32_t id = 0;
    std::uint32_t number = 0;  // Of the entry, counted from 1.
  };

  Slot& slot_of(std::uint32_t id) {
    for (std::size_t place = id * 0x9E3779B97F4A7C15 >> 32U;; ++place) {
      Slot& slot = slots_[place & (slots_.size() - 1)];
      if (slot.number == 0 || slot.id == id) return slot;
    }
  }

  std::deque<std::pair<Bdd, Value>> entries_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);
};

}  // namespace finis::dd
