#include "oracle/sat/diagrams.h"

#include <algorithm>
#include <set>

namespace finis::oracle {

Bit Diagrams::node(std::uint32_t level, Bit low, Bit high) {
  if (low == high) return low;
  if (low.negated()) return !node(level, !low, !high);
  std::uint32_t* place = &nodes_[std::max(low, high).gate()].parent;
  for (std::size_t way = hash(level, low, high); *place != 0; way >>= 1U) {
    Node& known = nodes_[*place];
    if (known.level == level && known.low == low && known.high == high) return Bit::of(*place);
    place = &known.siblings.at(way & 1U);
  }
  if (nodes_.size() >= most_nodes) throw LimitReached("the oracle's diagrams have grown too large");
  const Bit made = Bit::of(*place = static_cast<std::uint32_t>(nodes_.size()));
  nodes_.push_back({level, low, high});
  return made;
}

Bit Diagrams::ite(Bit condition, Bit then, Bit otherwise) {
  if (condition.negated()) return ite(!condition, otherwise, then);
  if (then.gate() == condition.gate()) then = Bit::constant(then == condition);
  if (otherwise.gate() == condition.gate()) otherwise = Bit::constant(otherwise != condition);
  if (condition == kNo || then == otherwise) return otherwise;
  if (then.gate() == 0 && otherwise.gate() == 0) return condition ^ (then == kNo);
  if (then.negated()) return !ite(condition, !then, !otherwise);
  // Operands that advance in step get neighbouring places.
  const auto offset = [&](Bit other) { return other.gate() == 0 ? other : Bit{other.code - condition.code}; };
  const std::size_t key = hash(0, offset(then), offset(otherwise)) + condition.gate();
  const Computed& hit = cache_[key & (cache_.size() - 1)];
  if (hit.condition == condition && hit.then == then && hit.otherwise == otherwise) return hit.result;
  if (++misses_ % 1024 == 0 && budget != nullptr) budget->check();
  if (cache_.size() < std::min({misses_ / 2, 4 * nodes_.size(), std::size_t{1} << 23U}))
    cache_.resize(2 * cache_.size());
  const std::uint32_t top = std::min({level(condition), level(then), level(otherwise)});
  const Bit low = ite(branch(condition, top, false), branch(then, top, false), branch(otherwise, top, false));
  const Bit high = ite(branch(condition, top, true), branch(then, top, true), branch(otherwise, top, true));
  const Bit result = node(top, low, high);
  cache_[key & (cache_.size() - 1)] = {condition, then, otherwise, result};
  return result;
}

Bit Diagrams::exists(Hidden& hidden, Bit bit) {
  const std::uint32_t top = level(bit);
  if (top >= hidden.levels.size()) return bit;
  if (hidden.known.contains(bit.code)) return hidden.known[bit.code];
  const Bit low = exists(hidden, branch(bit, top, false));
  const Bit high = exists(hidden, branch(bit, top, true));
  return hidden.known[bit.code] = hidden.levels[top] ? !both(!low, !high) : node(top, low, high);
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
