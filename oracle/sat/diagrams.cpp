#include "oracle/sat/diagrams.h"

#include <algorithm>
#include <stdexcept>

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

void DiagramsOfGates::set(std::uint32_t gate, Bit diagram) {
  known_.resize(gates_.size(), kMissing);
  known_[gate] = diagram;
}

Bit DiagramsOfGates::operator()(Bit bit) {
  known_.resize(gates_.size(), kMissing);
  const auto known = [&](Bit operand) { return known_[operand.gate()] ^ operand.negated(); };
  const auto build = [&](std::uint32_t gate) {
    if (gates_.kind(gate) == Kind::Unknown) throw std::logic_error("an unknown has no diagram");
    std::vector<Bit> parts;
    for (const Bit operand : gates_.operands(gate)) parts.push_back(known(operand));
    if (gates_.kind(gate) == Kind::Ite) return diagrams_.ite(parts[0], parts[1], parts[2]);
    std::ranges::sort(parts, std::greater(), [&](Bit part) { return diagrams_.level(part); });
    Bit all = kYes;
    for (const Bit part : parts) all = diagrams_.both(all, part);
    return all;
  };
  gates_.walk(
      bit, [&](std::uint32_t gate) { return known_[gate] != kMissing; },
      [&](std::uint32_t gate) { known_[gate] = build(gate); });
  return known(bit);
}

}  // namespace finis::oracle
