#include "oracle/sat/gates.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "core/spec/error.h"

namespace finis::oracle {

Gates::Gates() : nodes_{{Kind::False, 0, 0, 0, 0}}, table_(512) {}

Bit Gates::unknown(Sorts sort, std::uint32_t index) { return add({Kind::Unknown, sort, index, 0, 0}); }

Bit Gates::all(std::vector<Bit> operands) {
  std::erase(operands, kYes);
  std::ranges::sort(operands);
  operands.erase(std::unique(operands.begin(), operands.end()), operands.end());
  if (operands.empty()) return kYes;
  if (operands.front() == kNo || std::ranges::adjacent_find(operands, {}, &Bit::gate) != operands.end()) return kNo;
  return operands.size() == 1 ? operands.front() : intern(Kind::And, operands);
}

Bit Gates::any(std::vector<Bit> operands) {
  std::ranges::transform(operands, operands.begin(), &Bit::operator!);
  return !all(std::move(operands));
}

Bit Gates::both(Bit left, Bit right) {
  const auto [low, high] = std::minmax(left, right);
  if (low == kNo || low == !high) return kNo;
  return low == kYes || low == high ? high : intern(Kind::And, std::array{low, high});
}

Bit Gates::ite(Bit condition, Bit then, Bit otherwise) {
  if (condition.negated()) {
    condition = !condition;
    std::swap(then, otherwise);
  }
  if (condition == kNo || then == otherwise) return otherwise;
  if (then.gate() == condition.gate()) then = Bit::constant(then == condition);
  if (otherwise.gate() == condition.gate()) otherwise = Bit::constant(otherwise != condition);
  if (then.gate() == 0) return then == kYes ? either(condition, otherwise) : both(!condition, otherwise);
  if (otherwise.gate() == 0) return otherwise == kYes ? implies(condition, then) : both(condition, then);
  const bool flip = then.negated();
  return intern(Kind::Ite, std::array{condition, then ^ flip, otherwise ^ flip}) ^ flip;
}

Bit Gates::add(const Node& node) {
  constexpr std::size_t kMostGates = std::size_t{1} << 27U;  // Keeps every number well within what solvers take.
  if (nodes_.size() >= kMostGates || operands_.size() >= 16 * kMostGates) {
    throw LimitReached("the oracle's circuit has grown past 2^27 gates");
  }
  nodes_.push_back(node);
  return Bit::of(size() - 1);
}

Bit Gates::intern(Kind kind, std::span<const Bit> operands) {
  auto mixed = static_cast<std::uint64_t>(kind);
  for (const Bit operand : operands) mixed = (mixed + (mixed >> 32U) + operand.code) * 0xD6E8FEB86659FD93;
  const auto hash = static_cast<std::uint32_t>(mixed >> 32U);
  std::size_t slot = hash & (table_.size() - 1);
  for (; table_[slot] != 0; slot = (slot + 1) & (table_.size() - 1)) {
    const std::uint32_t gate = table_[slot];
    if (nodes_[gate].index == hash && nodes_[gate].kind == kind && std::ranges::equal(this->operands(gate), operands)) {
      return Bit::of(gate);
    }
  }
  Node node{kind, 0, hash, static_cast<std::uint32_t>(operands_.size()), static_cast<std::uint32_t>(operands.size())};
  for (const Bit operand : operands) node.reads |= reads(operand.gate());
  operands_.insert(operands_.end(), operands.begin(), operands.end());
  const Bit made = add(node);
  table_[slot] = made.gate();
  if (2 * nodes_.size() > table_.size()) grow_table();
  return made;
}

void Gates::grow_table() {
  const std::size_t slots = std::bit_ceil(4 * nodes_.size());
  table_.assign(slots, 0);
  for (std::uint32_t gate = 1; gate < size(); ++gate) {
    if (kind(gate) == Kind::Unknown) continue;
    std::size_t slot = nodes_[gate].index & (slots - 1);
    while (table_[slot] != 0) slot = (slot + 1) & (slots - 1);
    table_[slot] = gate;
  }
}

Bit Copy::operator()(Bit original) {
  if (copies_.size() <= original.gate()) copies_.resize(original.gate() + 1, kMissing);
  from_.walk(
      original, [&](std::uint32_t gate) { return known(Bit::of(gate)) != kMissing; },
      [&](std::uint32_t gate) { copies_[gate] = rebuild(gate); });
  return known(original);
}

Bit Copy::known(Bit original) const {
  if ((from_.reads(original.gate()) & replaced_) == 0) return original;
  const Bit copy = copies_[original.gate()];
  return copy == kMissing ? kMissing : copy ^ original.negated();
}

Bit Copy::rebuild(std::uint32_t gate) {
  if (from_.kind(gate) == Kind::Unknown) return replacement_(gate);
  const std::span<const Bit> originals = from_.operands(gate);
  if (from_.kind(gate) == Kind::Ite) return to_.ite(known(originals[0]), known(originals[1]), known(originals[2]));
  if (originals.size() == 2) return to_.both(known(originals[0]), known(originals[1]));
  std::vector<Bit> operands(originals.begin(), originals.end());
  for (Bit& operand : operands) operand = known(operand);
  return to_.all(std::move(operands));
}

}  // namespace finis::oracle
