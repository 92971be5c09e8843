#include "oracle/sat/diagrams.h"

#include <algorithm>

namespace finis::oracle {

std::uint32_t& Diagrams::slot_of(const Node& node) {
  std::size_t slot = hash(node.level, node.low, node.high) & (table_.size() - 1);
  while (table_[slot] != 0 && nodes_[table_[slot]] != node) slot = (slot + 1) & (table_.size() - 1);
  return table_[slot];
}

Bit Diagrams::node(std::uint32_t level, Bit low, Bit high) {
  if (low == high) return low;
  if (2 * nodes_.size() >= table_.size()) {
    if (nodes_.size() >= most_nodes) throw LimitReached("the oracle's diagrams have grown too large");
    table_.assign(2 * table_.size(), 0);
    for (std::uint32_t number = 1; number < nodes_.size(); ++number) slot_of(nodes_[number]) = number;
  }
  const Node wanted{level, low ^ low.negated(), high ^ low.negated()};
  std::uint32_t& slot = slot_of(wanted);
  if (slot == 0) {
    nodes_.push_back(wanted);
    slot = static_cast<std::uint32_t>(nodes_.size() - 1);
  }
  return Bit::of(slot) ^ low.negated();
}

Bit Diagrams::ite(Bit condition, Bit then, Bit otherwise) {
  if (condition.negated()) return ite(!condition, otherwise, then);
  if (then.gate() == condition.gate()) then = Bit::constant(then == condition);
  if (otherwise.gate() == condition.gate()) otherwise = Bit::constant(otherwise != condition);
  if (condition == kNo || then == otherwise) return otherwise;
  if (then.gate() == 0 && otherwise.gate() == 0) return condition ^ (then == kNo);
  if (then.negated()) return !ite(condition, !then, !otherwise);
  const std::size_t key = hash(condition.code, then, otherwise);
  const Computed& hit = cache_[key & (cache_.size() - 1)];
  if (hit.condition == condition && hit.then == then && hit.otherwise == otherwise) return hit.result;
  if (++misses_ % 1024 == 0) {
    if (budget != nullptr) budget->check();
    if (cache_.size() < std::min(misses_ / 8, 2 * table_.size()) && cache_.size() < 1U << 23U)
      cache_.resize(2 * cache_.size());
  }
  const std::uint32_t top = std::min({level(condition), level(then), level(otherwise)});
  const Bit low = ite(branch(condition, top, false), branch(then, top, false), branch(otherwise, top, false));
  const Bit high = ite(branch(condition, top, true), branch(then, top, true), branch(otherwise, top, true));
  const Bit result = node(top, low, high);
  cache_[key & (cache_.size() - 1)] = {condition, then, otherwise, result};
  return result;
}

}  // namespace finis::oracle
