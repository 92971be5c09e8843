// The node table. Garbage is collected only between operations, so the recursions need not protect their results.
#include <algorithm>
#include <span>

#include "core/dd/bdd.h"

namespace finis::dd {
namespace {

constexpr std::size_t kFirstTableSize = 1U << 9U;
constexpr std::size_t kLeastNodesBeforeCollection = 1U << 17U;
constexpr std::size_t kLargestCache = 1U << 24U;
constexpr std::size_t kSharePerPass = 32;  // Once a pass over the cache keeps less than this, it is the last.
constexpr std::size_t kMostNodes = 1U << 30U;

}  // namespace

Manager::Manager(const Budget& budget)
    : budget_(budget),
      nodes_(kFirstTableSize),
      handles_(kFirstTableSize),
      slots_(kFirstTableSize),
      cache_(kFirstTableSize),
      missed_(kFirstTableSize / 8),
      collect_at_(kLeastNodesBeforeCollection) {
  nodes_[0].level = kConstantLevel;
}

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

// Where the number of such a node is, or belongs. Most nodes are the only parent of a child that was just at hand.
inline std::uint32_t& Manager::place_of(Level level, Edge low, Edge high) {
  const auto is_wanted = [&](std::uint32_t index) {
    const Node& node = nodes_[index];
    return node.low == low && node.high == high && node.level == level;
  };
  std::uint32_t& parent = nodes_[std::max(low, high) >> 1U].link;
  if (parent == 0 || is_wanted(parent)) return parent;
  const auto hash = static_cast<std::uint32_t>(mix(low, high, level));
  for (std::size_t place = hash;; ++place) {
    Slot& slot = slots_.at_hash(place);
    if (slot.node == 0) {
      slot.hash = hash;
      ++slots_used_;
      return slot.node;
    }
    if (slot.hash == hash && is_wanted(slot.node)) return slot.node;
  }
}

Manager::Edge Manager::make(Level level, Edge low, Edge high) {
  if (low == high) return low;
  const Edge negated = low & 1U;
  low ^= negated;
  high ^= negated;
  if (fresh_ == nodes_.size()) grow_nodes();
  if (3 * slots_used_ > 2 * slots_.size()) grow_slots();
  std::uint32_t& index = place_of(level, low, high);
  if (index == 0) {
    index = free_ != 0 ? std::exchange(free_, nodes_[free_].link) : fresh_++;
    nodes_[index] = {level, low, high, 0};
    ++used_;
  }
  return index << 1U | negated;
}

void Manager::grow_nodes() {
  if (nodes_.size() == kMostNodes) throw LimitReached("the decision diagrams outgrew 2^30 nodes");
  if (handles_.size() == nodes_.size()) handles_.grow();
  nodes_.grow();
  if (2 * cache_.size() < nodes_.size()) grow_cache();
}

void Manager::grow_slots() {
  std::vector<Slot> taken;
  taken.reserve(slots_used_);
  std::ranges::copy_if(slots_, std::back_inserter(taken), [](Slot slot) { return slot.node != 0; });
  slots_.grow();
  std::fill_n(slots_.begin(), slots_.size() / 2, Slot{});
  for (const Slot slot : taken) {
    std::size_t place = slot.hash;
    while (slots_.at_hash(place).node != 0) ++place;
    slots_.at_hash(place) = slot;
  }
}

void Manager::grow_cache() {
  if (cache_.size() >= kLargestCache) return;
  cache_.grow();
  missed_.grow();
  misses_ = repeated_misses_ = 0;
  for (Result& result : std::span(cache_).first(cache_.size() / 2)) {
    if (result.first != 0) std::swap(result, cache_.at_hash(mix(result.first, result.second, result.third)));
  }
}

// A larger cache is slower, so it grows only while much of the work has been done before.
void Manager::note_miss(std::size_t hash, Edge first) {
  constexpr std::size_t kMissesPerRepeat = 12;
  const auto fingerprint = static_cast<std::uint32_t>(hash ^ (first * 0x9E3779B9U));
  if (std::exchange(missed_.at_hash(hash), fingerprint) == fingerprint) ++repeated_misses_;
  if (++misses_ < cache_.size() / kSampling) return;
  if (kMissesPerRepeat * repeated_misses_ > misses_) grow_cache();
  misses_ = repeated_misses_ = 0;
}

void Manager::poll() {
  budget_.check();
  if (effort_ >= effort_limit_) throw TooCostly{};
}

void Manager::begin_operation() {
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
  std::vector<bool> alive(fresh_);
  std::size_t marked = 0;
  alive[0] = true;
  const auto mark = [&](std::uint32_t index) {
    if (alive[index]) return false;
    alive[index] = true;
    ++marked;
    return true;
  };
  for (std::uint32_t index = 1; index < fresh_; ++index) {
    if (handles_[index] != 0) descend(index << 1U, mark);
  }

  // Without branches, since they could not be predicted. A tag counts as the constant.
  const auto holds = [&](Edge edge) -> unsigned { return alive[(edge & kTagBit) != 0 ? 0 : edge >> 1U] ? 1 : 0; };
  const auto holds_operands = [&](const Result& result) {
    return holds(result.first) & holds(result.second) & holds(result.third);
  };
  // A round of a fixpoint repeats most of the last one's work, so the cache keeps what follows from live functions.
  for (std::size_t before = 0; marked - before > marked / kSharePerPass;) {
    before = marked;
    for (const Result& result : cache_) {
      if (holds_operands(result) > holds(result.value)) descend(result.value, mark);
    }
  }
  free_ = 0;
  used_ = 1 + marked;
  for (std::uint32_t index = fresh_; index-- > 0;) nodes_[index].link = alive[index] ? 0 : std::exchange(free_, index);
  std::ranges::fill(slots_, Slot{});
  slots_used_ = 0;
  for (std::uint32_t index = 1; index < fresh_; ++index) {
    if (!alive[index]) continue;
    if (3 * slots_used_ > 2 * slots_.size()) grow_slots();
    place_of(nodes_[index].level, nodes_[index].low, nodes_[index].high) = index;
  }
  for (Result& result : cache_) {
    const unsigned stays = holds_operands(result) & holds(result.value);
    result.first *= stays;
    result.value *= stays;
  }
  collect_at_ = std::max({collect_at_, 2 * used_, cache_.size() / 2});
}

template <class Visit>
void Manager::for_each_node(Edge root, Visit visit) {
  visited_.resize(fresh_);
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
