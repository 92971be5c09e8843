// The recursive operations. Each splits on the topmost variable and remembers its results in one lossy cache.
#include <algorithm>

#include "core/dd/bdd.h"

namespace finis::dd {
namespace {

enum class Operation : std::uint8_t { And, Meet, Quantify, Substitute, Restrict };

constexpr std::uint32_t tag(Operation operation, std::uint32_t id = 0) {
  return 1U << 31U | id << 3U | static_cast<std::uint32_t>(operation);
}

constexpr std::uint64_t kPollMask = 0xFFF;

}  // namespace

template <class Compute>
Manager::Edge Manager::cached(Edge first, Edge second, std::uint32_t third, Compute compute) {
  const std::size_t hash = mix(first, second, third);
  const Result& known = cache_.at_hash(hash);
  if (known.first == first && known.second == second && known.third == third) return known.value;
  if ((++effort_ & kPollMask) == 0) poll();
  if (hash % kSampling == 0) note_miss(hash / kSampling, first);
  const Edge value = compute();
  cache_.at_hash(hash) = {first, second, third, value};
  return value;
}

// Large tables are far from the processor. While the low branch is computed, the high one's data can be on its way.
inline void Manager::prefetch(Edge first, Edge second, std::uint32_t third) const {
  __builtin_prefetch(&cache_.at_hash(mix(first, second, third)));
  __builtin_prefetch(&nodes_[first >> 1U]);
  __builtin_prefetch(&nodes_[second >> 1U]);
}

// As `make`, but quicker where the result is one of the operands.
inline Manager::Edge Manager::remake(Edge first, Edge second, Level level, Edge low, Edge high) {
  if (branches(first, level) == std::pair(low, high)) return first;
  return branches(second, level) == std::pair(low, high) ? second : make(level, low, high);
}

Manager::Edge Manager::conjoin(Edge left, Edge right) {
  if (right < left) std::swap(left, right);
  if (left == 0 || left == (right ^ 1U)) return 0;
  if (left == 1 || left == right) return right;
  return cached(left, right, tag(Operation::And), [&] {
    const Level level = std::min(level_of(left), level_of(right));
    const auto [left_low, left_high] = branches(left, level);
    const auto [right_low, right_high] = branches(right, level);
    prefetch(std::min(left_high, right_high), std::max(left_high, right_high), tag(Operation::And));
    const Edge low = conjoin(left_low, right_low);
    return remake(left, right, level, low, conjoin(left_high, right_high));
  });
}

Manager::Edge Manager::choose(Edge condition, Edge then, Edge otherwise) {
  if ((condition & 1U) != 0) {
    condition ^= 1U;
    std::swap(then, otherwise);
  }
  if (condition == 0 || then == otherwise) return otherwise;
  if (then == 1 || then == condition) return disjoin(condition, otherwise);
  if (then == 0 || then == (condition ^ 1U)) return conjoin(condition ^ 1U, otherwise);
  if (otherwise == 0 || otherwise == condition) return conjoin(condition, then);
  if (otherwise == 1 || otherwise == (condition ^ 1U)) return disjoin(condition ^ 1U, then);
  const Edge negated = then & 1U;
  then ^= negated;
  otherwise ^= negated;
  return negated ^ cached(condition, then, otherwise, [&] {
           const Level level = std::min({level_of(condition), level_of(then), level_of(otherwise)});
           const auto [condition_low, condition_high] = branches(condition, level);
           const auto [then_low, then_high] = branches(then, level);
           const auto [otherwise_low, otherwise_high] = branches(otherwise, level);
           const Edge low = choose(condition_low, then_low, otherwise_low);
           return remake(then, otherwise, level, low, choose(condition_high, then_high, otherwise_high));
         });
}

bool Manager::meet(Edge left, Edge right) {
  if (right < left) std::swap(left, right);
  if (left == 0 || left == (right ^ 1U)) return false;
  if (left == 1 || left == right) return true;
  return 0 != cached(left, right, tag(Operation::Meet), [&] {
           const Level level = std::min(level_of(left), level_of(right));
           const auto [left_low, left_high] = branches(left, level);
           const auto [right_low, right_high] = branches(right, level);
           return meet(left_low, right_low) || meet(left_high, right_high) ? 1U : 0U;
         });
}

Manager::Edge Manager::quantify(const LevelSet& levels, Edge left, Edge right) {
  if (right < left) std::swap(left, right);
  if (left == 0 || left == (right ^ 1U)) return 0;
  if (left == right) left = 1;
  const Level level = std::min(level_of(left), level_of(right));
  if (level >= levels.members_.size()) return conjoin(left, right);
  return cached(right, left, tag(Operation::Quantify, levels.id_), [&] {
    const auto [left_low, left_high] = branches(left, level);
    const auto [right_low, right_high] = branches(right, level);
    prefetch(std::max(left_high, right_high), std::min(left_high, right_high), tag(Operation::Quantify, levels.id_));
    const Edge low = quantify(levels, left_low, right_low);
    if (levels.members_[level] == 0) return remake(left, right, level, low, quantify(levels, left_high, right_high));
    return low == 1 ? low : disjoin(low, quantify(levels, left_high, right_high));
  });
}

Manager::Edge Manager::substitute(Edge edge, const Substitution& substitution) {
  const Node node = nodes_[edge >> 1U];
  if (node.level >= substitution.first_ + substitution.images_.size()) return edge;
  const Edge negated = edge & 1U;
  return negated ^ cached(edge ^ negated, edge ^ negated, tag(Operation::Substitute, substitution.id_), [&] {
           const Edge image = node.level < substitution.first_
                                  ? make(node.level, 0, 1)
                                  : substitution.images_[node.level - substitution.first_].edge_;
           if (image < 2) return substitute(image == 0 ? node.low : node.high, substitution);
           prefetch(node.high & ~1U, node.high & ~1U, tag(Operation::Substitute, substitution.id_));
           const Edge low = substitute(node.low, substitution);
           const Edge high = substitute(node.high, substitution);
           const Node& top = nodes_[image >> 1U];
           const bool is_renaming = (image & 1U) == 0 && top.low == 0 && top.high == 1;
           if (is_renaming && top.level < std::min(level_of(low), level_of(high))) return make(top.level, low, high);
           return choose(image, high, low);
         });
}

// Coudert and Madre's restrict.
Manager::Edge Manager::restrict(Edge edge, Edge care) {
  if (care < 2 || edge < 2) return care == 0 ? 0 : edge;
  if ((edge >> 1U) == (care >> 1U)) return edge == care ? 1 : 0;
  const Edge negated = edge & 1U;
  edge ^= negated;
  return negated ^ cached(edge, care, tag(Operation::Restrict), [&] {
           const Level level = std::min(level_of(edge), level_of(care));
           const auto [care_low, care_high] = branches(care, level);
           if (level_of(edge) != level) return restrict(edge, disjoin(care_low, care_high));
           const auto [low, high] = branches(edge, level);
           if (care_low == 0) return restrict(high, care_high);
           if (care_high == 0) return restrict(low, care_low);
           const Edge restricted_low = restrict(low, care_low);
           return remake(edge, edge, level, restricted_low, restrict(high, care_high));
         });
}

Bdd Manager::exists(const LevelSet& levels, const Bdd& left, const Bdd& right) {
  begin_operation();
  return {this, quantify(levels, left.edge_, right.edge_)};
}

Bdd Manager::compose(const Bdd& function, const Substitution& substitution) {
  begin_operation();
  return {this, substitute(function.edge_, substitution)};
}

Bdd Manager::cofactor(const Bdd& function, Level level, bool value) {
  return function.restricted(value ? variable(level) : !variable(level));
}

Bdd Bdd::operator&(const Bdd& other) const {
  manager_->begin_operation();
  return {manager_, manager_->conjoin(edge_, other.edge_)};
}

Bdd Bdd::operator^(const Bdd& other) const { return ite(!other, other); }

Bdd Bdd::ite(const Bdd& then, const Bdd& otherwise) const {
  manager_->begin_operation();
  return {manager_, manager_->choose(edge_, then.edge_, otherwise.edge_)};
}

bool Bdd::meets(const Bdd& other) const {
  manager_->begin_operation();
  return manager_->meet(edge_, other.edge_);
}

Bdd Bdd::restricted(const Bdd& care) const {
  manager_->begin_operation();
  return {manager_, manager_->restrict(edge_, care.edge_)};
}

Bdd Bdd::simplified(const Bdd& care) const {
  Bdd result = restricted(care);
  return result == *this || result.size() <= size() ? result : *this;
}

}  // namespace finis::dd
