#pragma once

#include <array>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "core/spec/budget.h"
#include "oracle/sat/gates.h"

namespace finis::oracle {

/// Reduced ordered decision diagrams, which answer at once what SAT solvers find hardest: questions about circuits
/// that were diagrams. A `Bit` here names a node. Nodes are never freed. The recursion is as deep as there are levels.
class Diagrams {
 public:
  static constexpr std::uint32_t kMostLevels = 20'000;
  static constexpr std::size_t kMostNodes = std::size_t{1} << 25U;

  /// Levels to quantify, with the results so far.
  struct Hidden {
    std::vector<bool> levels;
    std::unordered_map<std::uint32_t, Bit> known;
  };

  /// Work throws LimitReached when the budget is spent, or at about so many nodes. What was computed stays valid.
  const Budget* budget = nullptr;
  std::size_t most_nodes = kMostNodes;

  Bit node(std::uint32_t level, Bit low, Bit high);
  Bit ite(Bit condition, Bit then, Bit otherwise);
  Bit both(Bit left, Bit right) { return left < right ? ite(left, right, kNo) : ite(right, left, kNo); }

  Bit exists(Hidden& hidden, Bit bit);

  /// At most so many of the functions that it is made of, itself included and constants not, from the top level down.
  [[nodiscard]] std::vector<Bit> top_nodes(Bit bit, std::size_t most) const;
  [[nodiscard]] std::uint32_t level(Bit bit) const { return nodes_[bit.gate()].level; }
  /// `bit` with the variable of `top`, above which it reads none, set to `value`.
  [[nodiscard]] Bit branch(Bit bit, std::uint32_t top, bool value) const {
    const Node& node = nodes_[bit.gate()];
    return node.level != top ? bit : Bit{(value ? node.high : node.low).code ^ (bit.code & 1U)};
  }

  static std::size_t hash(std::uint64_t first, Bit second, Bit third) {
    return ((first * 0x9E3779B97F4A7C15 + second.code) * 0xD6E8FEB86659FD93 + third.code) * 0xBF58476D1CE4E5B9 >> 32U;
  }

 private:
  struct Computed {
    Bit condition, then, otherwise, result;
  };

  // The nodes that have the same later child hang from it, in a tree that branches by the bits of their hashes.
  struct Node {
    std::uint32_t level;
    Bit low, high;  // `low` is never negated.
    std::uint32_t parent = 0;
    std::array<std::uint32_t, 2> siblings{};
  };

  std::vector<Node> nodes_{{UINT32_MAX, kNo, kNo}};

  std::vector<Computed> cache_ = std::vector<Computed>(512);
  std::size_t misses_ = 0;
};

}  // namespace finis::oracle
