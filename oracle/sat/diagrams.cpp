#include "oracle/sat/diagrams.h"

#include <algorithm>
#include <set>

namespace finis::oracle {

Diagrams::Slot& Diagrams::slot_of(std::uint32_t key, const Node* node) {
  for (std::size_t place = key;; ++place) {
    Slot& slot = table_[place & (table_.size() - 1)];
    if (slot.number == 0 || (slot.key == key && node != nullptr && nodes_[slot.number] == *node)) return slot;
  }
}

Bit Diagrams::node(std::uint32_t level, Bit low, Bit high) {
  if (low == high) return low;
  if (3 * nodes_.size() >= 2 * table_.size()) {
    if (nodes_.size() >= most_nodes) throw LimitReached("the oracle's diagrams have grown too large");
    for (const Slot slot : std::exchange(table_, std::vector<Slot>(2 * table_.size()))) {
      if (slot.number != 0) slot_of(slot.key, nullptr) = slot;
    }
  }
  const Node wanted{level, low ^ low.negated(), high ^ low.negated()};
  const auto key = static_cast<std::uint32_t>(hash(level, wanted.low, wanted.high));
  Slot& slot = slot_of(key, &wanted);
  if (slot.number == 0) {
    nodes_.push_back(wanted);
    slot = {key, static_cast<std::uint32_t>(nodes_.size() - 1)};
  }
  return Bit::of(slot.number) ^ low.negated();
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
    if (cache_.size() < std::min(misses_ / 2, 2 * table_.size()) && cache_.size() < 1U << 23U)
      cache_.resize(2 * cache_.size());
  }
  const std::uint32_t top = std::min({level(condition), level(then), level(otherwise)});
  const Bit low = ite(branch(condition, top, false), branch(then, top, false), branch(otherwise, top, false));
  const Bit high = ite(branch(condition, top, true), branch(then, top, true), branch(otherwise, top, true));
  const Bit result = node(top, low, high);
  cache_[key & (cache_.size() - 1)] = {condition, then, otherwise, result};
  return result;
}

std::vector<Bit> Diagrams::top_nodes(Bit bit, std::size_t most) const {
  std::vector<Bit> found;
  for (std::set<std::pair<std::uint32_t, Bit>> open{{level(bit), bit}};
       found.size() < most && open.begin()->second.gate() != 0;) {
    const auto [top, part] = open.extract(open.begin()).value();
    found.push_back(part);
    for (const Bit below : {branch(part, top, false), branch(part, top, true)}) open.emplace(level(below), below);
  }
  return found;
}

}  // namespace finis::oracle
