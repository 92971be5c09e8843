// The node table. Garbage is collected only between operations, so the recursions need not protect their results.
#include <algorithm>

#include "core/dd/bdd.h"

namespace finis::dd {
namespace {

constexpr std::size_t kFirstTableSize = 1U << 9U;
constexpr std::size_t kLeastNodesBeforeCollection = 1U << 16U;
constexpr std::size_t kLargestCache = 1U << 24U;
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
  for (std::uint32_t index = bucket; index != 0; index = nodes_[index].next) {
    const Node& node = nodes_[index];
    if (node.low == low && node.high == high && node.level == level) return index << 1U | negated;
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
  bucket = index;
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
  const auto holds = [&](Edge edge) { return (edge & kTagBit) != 0 || alive[edge >> 1U]; };
  for (Result& result : cache_) {
    if (!(holds(result.first) && holds(result.second) && holds(result.third) && holds(result.value))) result = {};
  }
  collect_at_ = std::max({collect_at_, 3 * used_, cache_.size() / 2});
}

template <class Visit>
void Manager::for_each_node(Edge root, Visit visit) {
  visited_.resize(nodes_.size());
  for (const bool marking : {true, false}) {
    descend(root, [&](std::uint32_t index) {
      if (visited_[index] == marking) return false;
      visited_[index] = marking;
      if (marking) visit(nodes_[index]);
      return true;
    });
  }
}

std::size_t Bdd::size() const {
  std::size_t count = 0;
  manager_->for_each_node(edge_, [&](const Manager::Node&) { ++count; });
  return count;
}

std::vector<Level> Bdd::support() const {
  std::vector<Level> levels;
  manager_->for_each_node(edge_, [&](const Manager::Node& node) { levels.push_back(node.level); });
  std::ranges::sort(levels);
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return levels;
}

}  // namespace finis::dd
