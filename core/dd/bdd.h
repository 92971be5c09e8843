// Reduced ordered binary decision diagrams with complement edges. A variable is its level: the order is fixed by
// whoever numbers the variables, so no operation looks a level up.
#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "core/dd/table.h"
#include "core/spec/budget.h"

namespace finis::dd {

using Level = std::uint32_t;
inline constexpr Level kConstantLevel = std::numeric_limits<Level>::max();

class Manager;

/// A Boolean function. It keeps its nodes alive and must not outlive its manager.
/// A default-made one may only be assigned to.
class Bdd {
 public:
  Bdd() = default;
  Bdd(const Bdd& other) : Bdd(other.manager_, other.edge_) {}
  Bdd(Bdd&& other) noexcept : manager_(std::exchange(other.manager_, nullptr)), edge_(other.edge_) {}
  Bdd& operator=(Bdd other) noexcept {
    std::swap(manager_, other.manager_);
    std::swap(edge_, other.edge_);
    return *this;
  }
  ~Bdd();

  /// Equal for equal functions, as long as one of them is alive. Negation flips the lowest bit.
  [[nodiscard]] std::uint32_t id() const { return edge_; }
  [[nodiscard]] bool is_false() const { return edge_ == 0; }
  [[nodiscard]] bool is_true() const { return edge_ == 1; }
  [[nodiscard]] bool is_constant() const { return edge_ < 2; }
  /// The value where every variable is false.
  [[nodiscard]] bool at_zero() const { return (edge_ & 1U) != 0; }
  [[nodiscard]] Level level() const;
  [[nodiscard]] Bdd low() const;
  [[nodiscard]] Bdd high() const;
  [[nodiscard]] Manager& manager() const { return *manager_; }

  Bdd operator!() const { return {manager_, edge_ ^ 1U}; }
  Bdd operator&(const Bdd& other) const;
  Bdd operator|(const Bdd& other) const { return !((!*this) & !other); }
  Bdd operator-(const Bdd& other) const { return *this & !other; }
  Bdd operator^(const Bdd& other) const;
  Bdd& operator&=(const Bdd& other) { return *this = *this & other; }
  Bdd& operator|=(const Bdd& other) { return *this = *this | other; }
  Bdd& operator-=(const Bdd& other) { return *this = *this - other; }
  bool operator==(const Bdd& other) const { return edge_ == other.edge_; }

  [[nodiscard]] Bdd ite(const Bdd& then, const Bdd& otherwise) const;
  [[nodiscard]] bool meets(const Bdd& other) const;
  [[nodiscard]] bool implies(const Bdd& other) const { return !meets(!other); }
  /// A function that agrees with this one inside `care`, reads no other variable, and is usually smaller.
  [[nodiscard]] Bdd restricted(const Bdd& care) const;
  /// The same, but never larger.
  [[nodiscard]] Bdd simplified(const Bdd& care) const;
  [[nodiscard]] std::size_t size() const;
  /// The levels that it reads, in rising order.
  [[nodiscard]] std::vector<Level> support() const;
  /// Those of some rising levels that it does not read. Quick if there are none.
  [[nodiscard]] std::vector<Level> unread(std::vector<Level> levels) const;

 private:
  friend class Manager;
  Bdd(Manager* manager, std::uint32_t edge);

  Manager* manager_ = nullptr;
  std::uint32_t edge_ = 0;
};

/// Variables to quantify. Keep it, since results are cached for each set.
class LevelSet {
 private:
  friend class Manager;
  std::vector<std::uint8_t> members_;
  std::uint32_t id_ = 0;
};

/// Replacements for the variables from some level on. Keep it, since results are cached for each substitution.
class Substitution {
 private:
  friend class Manager;
  Level first_ = 0;
  std::vector<Bdd> images_;
  std::uint32_t id_ = 0;
};

/// Owns the nodes. Operations throw LimitReached once the budget is spent. For one thread at a time.
class Manager {
 public:
  explicit Manager(const Budget& budget);
  Manager(const Manager&) = delete;
  Manager& operator=(const Manager&) = delete;
  ~Manager() = default;

  Bdd constant(bool value) { return {this, value ? 1U : 0U}; }
  Bdd variable(Level level) { return {this, make(level, 0, 1)}; }
  LevelSet level_set(const std::vector<Level>& levels);
  /// `images[i]` replaces the level `first + i`; other levels stay.
  Substitution substitution(std::vector<Bdd> images, Level first = 0);

  Bdd exists(const LevelSet& levels, const Bdd& function) { return exists(levels, function, constant(true)); }
  /// Quantifies the conjunction of `left` and `right` without building it.
  Bdd exists(const LevelSet& levels, const Bdd& left, const Bdd& right);
  Bdd forall(const LevelSet& levels, const Bdd& function) { return !exists(levels, !function); }
  Bdd compose(const Bdd& function, const Substitution& substitution);
  Bdd cofactor(const Bdd& function, Level level, bool value);

  /// The number of recursive steps so far: a measure of cost that is the same in every run.
  [[nodiscard]] std::uint64_t effort() const { return effort_; }

  /// The result of `work`, or nothing if it needs more than about `allowed` further effort.
  template <class Work>
  auto within(std::uint64_t allowed, Work work) -> std::optional<decltype(work())> {
    const std::uint64_t outer = effort_limit_;
    effort_limit_ = std::min(outer, effort_ + allowed);
    try {
      auto result = work();
      effort_limit_ = outer;
      return result;
    } catch (const TooCostly&) {
      effort_limit_ = outer;
      if (effort_ >= outer) throw;
      return std::nullopt;
    }
  }

 private:
  friend class Bdd;
  using Edge = std::uint32_t;  // Twice a node's number, plus one if negated. Low edges are never negated.

  struct TooCostly {};
  struct Node {
    Level level;
    Edge low;
    Edge high;
    std::uint32_t link;  // A parent of which it is the child with the higher number, or the next in the free list.
  };
  struct Slot {
    std::uint32_t hash;
    std::uint32_t node;
  };
  struct Result {
    Edge first;
    Edge second;
    std::uint32_t third;  // An edge, or the tag of an operation.
    Edge value;
  };

  [[nodiscard]] Level level_of(Edge edge) const { return nodes_[edge >> 1U].level; }
  [[nodiscard]] std::pair<Edge, Edge> branches(Edge edge, Level level) const {
    const Node& node = nodes_[edge >> 1U];
    if (node.level != level) return {edge, edge};
    return {node.low ^ (edge & 1U), node.high ^ (edge & 1U)};
  }

  // store.cpp
  Edge make(Level level, Edge low, Edge high);
  void begin_operation();
  void collect_garbage();
  std::uint32_t& place_of(Level level, Edge low, Edge high);
  void grow_nodes();
  void grow_slots();
  void grow_cache();
  void note_miss(std::size_t hash, Edge first);
  void poll();
  template <class Enter>
  void descend(Edge root, const Enter& enter);
  template <class Visit>
  void for_each_node(Edge root, Visit visit);

  // operations.cpp
  template <class Compute>
  Edge cached(Edge first, Edge second, std::uint32_t third, Compute compute);
  void prefetch(Edge first, Edge second, std::uint32_t third) const;
  Edge remake(Edge first, Edge second, Level level, Edge low, Edge high);
  Edge conjoin(Edge left, Edge right);
  Edge disjoin(Edge left, Edge right) { return conjoin(left ^ 1U, right ^ 1U) ^ 1U; }
  Edge choose(Edge condition, Edge then, Edge otherwise);
  bool meet(Edge left, Edge right);
  Edge quantify(const LevelSet& levels, Edge left, Edge right);
  Edge substitute(Edge edge, const Substitution& substitution);
  Edge restrict(Edge edge, Edge care);

  // Two diagrams are mostly walked in the order in which they were made. Pairs that advance in step get neighbouring
  // places, which saves most of the waiting for memory.
  static std::size_t mix(std::uint64_t first, std::uint64_t second, std::uint64_t third) {
    return (((second - first) * 2 + (first & 1U) + third * 0xD6E8FEB86659FD93) * 0x9E3779B97F4A7C15 >> 32U) +
           (first >> 1U);
  }
  static constexpr std::uint32_t kTagBit = 1U << 31U;
  static constexpr std::size_t kSampling = 64;

  const Budget& budget_;
  Table<Node> nodes_;
  Table<std::uint32_t> handles_;  // How many Bdd objects point at each node.
  Table<Slot> slots_;             // Open addressing, for the nodes that no child links to.

  Table<Result> cache_;
  Table<std::uint32_t> missed_;  // Fingerprints of a sample of the cache's misses, which reaches further back than it.
  std::size_t misses_ = 0;
  std::size_t repeated_misses_ = 0;
  std::vector<bool> visited_;
  std::vector<std::uint32_t> trail_;
  std::uint32_t free_ = 0;
  std::uint32_t fresh_ = 1;  // The nodes from here on have never been used.
  std::size_t slots_used_ = 0;

  std::size_t used_ = 1;
  std::size_t collect_at_;
  std::uint32_t last_id_ = 0;
  std::uint64_t effort_ = 0;

  std::uint64_t effort_limit_ = std::numeric_limits<std::uint64_t>::max();
};

inline Bdd::Bdd(Manager* manager, std::uint32_t edge) : manager_(manager), edge_(edge) {
  if (manager_ != nullptr) ++manager_->handles_[edge_ >> 1U];
}

inline Bdd::~Bdd() {
  if (manager_ != nullptr) --manager_->handles_[edge_ >> 1U];
}

inline Level Bdd::level() const { return manager_->level_of(edge_); }
inline Bdd Bdd::low() const { return {manager_, manager_->branches(edge_, level()).first}; }
inline Bdd Bdd::high() const { return {manager_, manager_->branches(edge_, level()).second}; }

}  // namespace finis::dd
