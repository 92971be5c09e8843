#pragma once

#include <rapidcheck/Random.h>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <utility>
#include <vector>

namespace finis::fuzz {

/// Choices that depend on the seed alone. Roll once in a statement, or within braces: elsewhere C++ leaves the order
/// to the compiler.
class Dice {
 public:
  explicit Dice(const rc::Random& random) : random_(random) {}
  /// Each `stream` of a seed has its own rolls.
  Dice(std::uint64_t seed, std::uint64_t stream) : random_(rc::Random::Key{seed, stream, 0, 0}) {}

  std::size_t below(std::size_t count) { return random_.next() % count; }
  bool one_in(std::size_t count) { return below(count) == 0; }
  /// RapidCheck cannot split a source that has been rolled.
  rc::Random split() { return {random_.next()}; }

  template <typename Item>
  Item pick(const std::vector<Item>& items) {
    return items[below(items.size())];
  }

  template <typename Item>
  Item pick(std::initializer_list<Item> items) {
    return items.begin()[below(items.size())];
  }

  template <typename Item>
  void shuffle(std::vector<Item>& items) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  rc::Random random_;
};

}  // namespace finis::fuzz
