// Walks that make no node. Garbage is collected only between operations, so the recursions need not protect their
// results.
#include <algorithm>
#include <bit>
#include <numeric>

#include "core/dd/bdd.h"

namespace finis::dd {
namespace {

// One bit for each node, which two threads may set.
class Marks {
 public:
  explicit Marks(std::size_t count) : words_(count / 64 + 1) {}

  [[nodiscard]] unsigned has(std::uint32_t index) const { return words_[index / 64].load(kRelaxed) >> index % 64 & 1U; }
  /// False if it was there.
  bool add(std::uint32_t index, bool is_shared) {
    if (has(index) != 0) return false;
    std::atomic<std::uint64_t>& word = words_[index / 64];
    const std::uint64_t bit = std::uint64_t{1} << index % 64;
    if (is_shared) return (word.fetch_or(bit, kRelaxed) & bit) == 0;
    word.store(word.load(kRelaxed) | bit, kRelaxed);
    return true;
  }
  [[nodiscard]] std::size_t count() const {
    const auto add_bits = [](std::size_t sum, std::uint64_t word) { return sum + std::popcount(word); };
    return std::accumulate(words_.begin(), words_.end(), std::size_t{0}, add_bits);
  }

 private:
  static constexpr auto kRelaxed = std::memory_order_relaxed;
  std::vector<std::atomic<std::uint64_t>> words_;
};

}  // namespace

template <class Enter>
void Manager::descend(Edge root, const Enter& enter) {
  const std::uint32_t index = root >> 1U;
  if (index == 0 || !enter(index)) return;
  __builtin_prefetch(&nodes_[nodes_[index].high >> 1U]);
  descend(nodes_[index].low, enter);
  descend(nodes_[index].high, enter);
}

// Calls `work(worker, index)` for each index below `count`.
template <class Work>
void Manager::share_out(std::size_t count, const Work& work) {
  constexpr std::size_t kShare = 4096;
  std::atomic<std::size_t> taken = 0;
  const auto take = [&](Worker& worker) {
    for (std::size_t first = 0; (first = taken.fetch_add(kShare)) < count;) {
      for (std::size_t index = first; index < std::min(first + kShare, count); ++index)
        work(worker, static_cast<std::uint32_t>(index));
    }
  };
  const std::function<void()> help = [&] { take(helping_); };
  call_in_helper(help);
  take(leading_);
  call_off_helper();
}

void Manager::collect_garbage() {
  constexpr std::size_t kSharePerPass = 32;  // Once a pass over the cache keeps less than this, it is the last.
  // Until the next collection. New nodes in the gaps between old ones are slower to walk.
  constexpr std::size_t kGrowth = 4;
  Marks alive(fresh_);
  const auto mark = [&](std::uint32_t index) { return alive.add(index, is_helped_); };
  mark(0);
  share_out(fresh_, [&](Worker&, std::uint32_t index) {
    if (handles_[index] != 0) descend(index << 1U, mark);
    nodes_[index].link = 0;
  });

  // Without branches, since they could not be predicted. A tag counts as the constant, and the nonsense of a torn entry
  // as the first unused node.
  const auto holds = [&](Edge edge) { return alive.has((edge & kTagBit) != 0 ? 0 : std::min(edge >> 1U, fresh_)); };
  const auto holds_operands = [&](const Result& result) {
    return holds(result.first) & holds(result.second) & holds(result.third);
  };
  // A round of a fixpoint repeats most of the last one's work, so the cache keeps what follows from live functions.
  std::size_t kept = alive.count();
  for (std::size_t before = 0; kept - before > kept / kSharePerPass; before = std::exchange(kept, alive.count())) {
    share_out(cache_.size(), [&](Worker&, std::uint32_t index) {
      const Result result = cache_[index].load();
      if (holds_operands(result) > holds(result.value)) descend(result.value, mark);
    });
  }
  free_.clear();
  free_.reserve(fresh_ - kept);
  share_out(cache_.size(), [&](Worker&, std::uint32_t index) {
    const Result result = cache_[index].load();
    const unsigned stays = holds_operands(result) & holds(result.value);
    cache_[index].store({result.first * stays, result.second * stays, result.third * stays, result.value * stays});
  });

  // Fewer nodes need no more slots.
  std::ranges::fill(slots_, 0);
  slots_used_ = leading_.spares_left = leading_.new_slots = helping_.spares_left = helping_.new_slots = 0;
  share_out(fresh_, [&](Worker& worker, std::uint32_t index) {
    if (index != 0 && alive.has(index) != 0)
      intern(worker, nodes_[index].level, nodes_[index].low, nodes_[index].high, index);
  });
  slots_used_ = std::exchange(leading_.new_slots, 0) + std::exchange(helping_.new_slots, 0);
  for (std::uint32_t index = fresh_; index-- > 0;) {
    if (alive.has(index) == 0) free_.push_back(index);
  }
  used_ = kept;
  collect_at_ = std::max(collect_at_, kGrowth * used_);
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
