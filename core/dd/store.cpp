// The node table. Garbage is collected only between operations, so the recursions need not protect their results.
#include <algorithm>

#include "core/dd/bdd.h"

namespace finis::dd {
namespace {

constexpr std::size_t kFirstTableSize = 1U << 9U;
constexpr std::size_t kLeastNodesBeforeCollection = 1U << 16U;
constexpr std::size_t kLargestCache = 1U << 24U;
constexpr unsigned kLongestKeptDerivation = 16;
constexpr std::size_t kMostNodes = 1U << 30U;

}  // namespace

Manager::Manager(const Budget& budget)
    : budget_(budget),
      nodes_{{kConstantLevel, 0, 0, 0}},
      handles_(1),
      buckets_(kFirstTableSize),
      cache_(kFirstTableSize),
      collect_at_(kLeastNodesBeforeCollection) {}

LevelSet Manager::level_set(const std::vector<Level>& levels) {
  LevelSet set;
  set.id_ = ++last_id_;
  if (!levels.empty()) set.members_.resize(std::ranges::max(levels) + 1);
  for (const Level level : levels) set.members_[level] = 1;
  return set;
}

Substitution Manager::substitution(std::vector<Bdd> images, Level first) {
  Substitution result;
  result.first_ = first;
  result.images_ = std::move(images);
  result.id_ = ++last_id_;
  return result;
}

Manager::Edge Manager::make(Level level, Edge low, Edge high) {
  if (low == high) return low;
  const Edge negated = low & 1U;
  low ^= negated;
  high ^= negated;
  std::uint32_t& bucket = buckets_[mix(low, high, level) & (buckets_.size() - 1)];
  // The newest node has no parent yet, which saves waiting for the bucket.
  if (low >> 1U != newest_ && high >> 1U != newest_) {
    for (std::uint32_t index = bucket; index != 0; index = nodes_[index].next) {
      const Node& node = nodes_[index];
      if (node.low == low && node.high == high && node.level == level) return index << 1U | negated;
    }
  }
  std::uint32_t index = free_;
  if (index != 0) {
    free_ = nodes_[index].next;
    nodes_[index] = {level, low, high, bucket};
  } else {
    if (nodes_.size() == kMostNodes) throw LimitReached("the decision diagrams outgrew 2^30 nodes");
    index = static_cast<std::uint32_t>(nodes_.size());
    handles_.push_back(0);
    nodes_.push_back({level, low, high, bucket});
  }
  bucket = newest_ = index;
  if (++used_ > buckets_.size()) {
    rehash(2 * buckets_.size());
    if (2 * cache_.size() < buckets_.size()) grow_cache();
  }
  return index << 1U | negated;
}

void Manager::rehash(std::size_t buckets) {
  buckets_.assign(buckets, 0);
  for (std::uint32_t index = 1; index < nodes_.size(); ++index) {
    Node& node = nodes_[index];
    if (node.level == kConstantLevel) continue;
    node.next = std::exchange(buckets_[mix(node.low, node.high, node.level) & (buckets - 1)], index);
  }
}

void Manager::grow_cache() {
  if (cache_.size() >= kLargestCache) return;
  Table<Result> grown(2 * cache_.size());
  for (const Result& result : cache_) {
    if (result.first != 0) grown[mix(result.first, result.second, result.third) & (grown.size() - 1)] = result;
  }
  cache_ = std::move(grown);
}

void Manager::poll() {
  budget_.check();
  if (effort_ >= effort_limit_) throw TooCostly{};
  // An operation that overruns the cache does its work many times over.
  if (effort_ - operation_began_ > cache_.size()) grow_cache();
}

void Manager::begin_operation() {
  operation_began_ = effort_;
  if (used_ >= collect_at_) collect_garbage();
}

template <class Enter>
void Manager::descend(Edge root, const Enter& enter) {
  const std::uint32_t index = root >> 1U;
  if (index == 0 || !enter(index)) return;
  __builtin_prefetch(&nodes_[nodes_[index].high >> 1U]);
  descend(nodes_[index].low, enter);
  descend(nodes_[index].high, enter);
}

void Manager::collect_garbage() {
  std::vector<bool> alive(nodes_.size());
  alive[0] = true;
  const auto mark = [&](std::uint32_t index) {
    if (alive[index]) return false;
    alive[index] = true;
    return true;
  };
  for (std::uint32_t index = 1; index < nodes_.size(); ++index) {
    if (handles_[index] != 0) descend(index << 1U, mark);
  }
  const auto holds = [&](Edge edge) { return (edge & kTagBit) != 0 || alive[edge >> 1U]; };
  const auto holds_operands = [&](const Result& result) {
    return holds(result.first) && holds(result.second) && holds(result.third);
  };
  // A round of a fixpoint repeats most of the last one's work, so the cache keeps what follows from live functions.
  bool has_kept = true;
  for (unsigned pass = 0; has_kept && pass < kLongestKeptDerivation; ++pass) {
    has_kept = false;
    for (const Result& result : cache_) {
      if (holds(result.value) || !holds_operands(result)) continue;
      descend(result.value, mark);
      has_kept = true;
    }
  }
  free_ = 0;
  used_ = 1;
  for (auto index = static_cast<std::uint32_t>(nodes_.size() - 1); index > 0; --index) {
    if (alive[index]) {
      ++used_;
    } else {
      nodes_[index] = {kConstantLevel, 0, 0, std::exchange(free_, index)};
    }
  }
  rehash(buckets_.size());
  for (Result& result : cache_) {
    if (!holds_operands(result) || !holds(result.value)) result = {};
  }
  collect_at_ = std::max({collect_at_, 2 * used_, cache_.size() / 2});
}

template <class Visit>
void Manager::for_each_node(Edge root, Visit visit) {
  visited_.resize(nodes_.size());
  descend(root, [&](std::uint32_t index) {
    if (visited_[index]) return false;
    visited_[index] = true;
    trail_.push_back(index);
    return visit(nodes_[index]);
  });
  for (const std::uint32_t index : trail_) visited_[index] = false;
  trail_.clear();
}

std::size_t Bdd::size() const {
  std::size_t count = 0;
  manager_->for_each_node(edge_, [&](const Manager::Node&) {
    ++count;
    return true;
  });
  return count;
}

std::vector<Level> Bdd::unread(std::vector<Level> levels) const {
  if (levels.empty()) return levels;
  std::vector<bool> is_read(levels.back() + 1, true);
  for (const Level level : levels) is_read[level] = false;
  std::size_t left = levels.size();
  manager_->for_each_node(edge_, [&](const Manager::Node& node) {
    if (node.level < is_read.size() && !is_read[node.level]) {
      is_read[node.level] = true;
      --left;
    }
    return left != 0 && node.level < levels.back();
  });
  std::erase_if(levels, [&](Level level) { return is_read[level]; });
  return levels;
}

std::vector<Level> Bdd::support() const {
  std::vector<Level> levels;
  manager_->for_each_node(edge_, [&](const Manager::Node& node) {
    if (levels.empty() || levels.back() != node.level) levels.push_back(node.level);
    return true;
  });
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return levels;
}

}  // namespace finis::dd
