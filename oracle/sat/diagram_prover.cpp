#include "oracle/sat/diagram_prover.h"

#include <algorithm>
#include <set>

namespace finis::oracle {
namespace {

// A small diagram that this one implies: what some topmost nodes say about the levels from `begin` to `end`.
Bit outline(Diagrams& diagrams, Bit diagram, std::size_t most_nodes, std::uint32_t begin = 0,
            std::uint32_t end = UINT32_MAX) {
  const std::vector<Bit> top = diagrams.top_nodes(diagram, most_nodes);
  if (top.size() == most_nodes) end = std::min(end, diagrams.level(top.back()));
  std::map<Bit, Bit> copies{{kNo, kNo}};
  const auto copy = [&](Bit part) { return copies.try_emplace(part, kYes).first->second; };
  for (auto part = top.rbegin(); part != top.rend(); ++part) {
    const std::uint32_t level = diagrams.level(*part);
    const Bit low = copy(diagrams.branch(*part, level, false));
    const Bit high = copy(diagrams.branch(*part, level, true));
    if (level < end) copies[*part] = level < begin ? !diagrams.both(!low, !high) : diagrams.node(level, low, high);
  }
  return copy(diagram);
}

constexpr std::size_t kNodesOfContext = 256;
constexpr std::size_t kMostNodesOfModes = 4096;

}  // namespace

bool DiagramProver::refutes(Bit bit, const Budget& budget) {
  diagrams_.budget = &budget;
  if (ranges_.size() == 1) {
    ranges_.resize(gates_.size());
    for (auto level = static_cast<std::uint32_t>(order_.size()); level-- > 0;) {
      const Bit variable = diagrams_.node(kMostNames + level, kNo, kYes);
      ranges_[order_[level].gate()] = {variable, variable};
    }
  }
  Bit taken = kYes;  // The conjuncts so far imply it.
  std::set<Bit> seen;
  for (std::vector<Bit> open{bit}; !open.empty() && taken != kNo;) {
    const Bit part = open.back();
    open.pop_back();
    if (!seen.insert(part).second) continue;
    const bool is_opened = part == bit || (gates_.reads(part.gate()) & ~(kLatch | kVariable)) != 0;
    if (is_opened && gates_.kind(part.gate()) == Kind::And && !part.negated()) {
      open.insert(open.end(), gates_.operands(part.gate()).rbegin(), gates_.operands(part.gate()).rend());
      continue;
    }
    const Bit upper = range_of(part).upper;
    if (diagrams_.level(upper) < kMostNames) taken = with_definitions(taken, upper);
    taken = remembered_both(taken, upper);
  }
  return taken == kNo;
}

// Adds to `taken` what the names in `part` stand for. The latches above all variables tell where that can be spared.
Bit DiagramProver::with_definitions(Bit taken, Bit part) {
  const auto letter = std::ranges::find_if(order_, [&](Bit unknown) { return gates_.reads(unknown.gate()) != kLatch; });
  const auto first_letter = static_cast<std::uint32_t>(kMostNames + (letter - order_.begin()));
  std::map<std::pair<std::size_t, std::uint32_t>, Bit> matters;  // Few rules first: they confine the many.
  for (const Bit top : diagrams_.top_nodes(part, 1U << kMostNames)) {
    const std::uint32_t name = diagrams_.level(top);
    if (name >= kMostNames) break;
    const Bit high = diagrams_.branch(top, name, true);
    const Bit differs = diagrams_.ite(diagrams_.branch(top, name, false), !high, high);
    Bit& where = matters[{gates_.operands(named_[name]).size(), name}];
    where = !diagrams_.both(!where, !outline(diagrams_, differs, kMostNodesOfModes, kMostNames, first_letter));
  }
  for (const auto& [key, where] : matters) {
    taken = remembered_both(taken, outline(diagrams_, part, kMostNodesOfModes, 0, first_letter));
    const Bit letters = outline(diagrams_, remembered_both(taken, where), kMostNodesOfModes, first_letter);
    const Bit rules = rules_within(named_[key.second], outline(diagrams_, letters, kNodesOfContext));
    const Bit definition = diagrams_.ite(diagrams_.node(key.second, kNo, kYes), rules, !rules);
    taken = remembered_both(taken, diagrams_.ite(where, definition, kYes));
  }
  return taken;
}

// The cache of the diagrams forgets, and the questions of one proof begin alike.
Bit DiagramProver::remembered_both(Bit left, Bit right) {
  const auto known = remembered_.find({left, right});
  return known != remembered_.end() ? known->second : remembered_[{left, right}] = diagrams_.both(left, right);
}

DiagramProver::Range DiagramProver::range_of(Bit bit) {
  gates_.walk(
      bit, [&](std::uint32_t gate) { return ranges_[gate].upper != kUnbuilt; },
      [&](std::uint32_t gate) { ranges_[gate] = build(gate); });
  return bit.negated() ? Range{!ranges_[bit.gate()].upper, !ranges_[bit.gate()].lower} : ranges_[bit.gate()];
}

DiagramProver::Range DiagramProver::build(std::uint32_t gate) {
  constexpr std::ptrdiff_t kLeastRulesOfName = 24;
  if (gates_.kind(gate) == Kind::Unknown) return {kNo, kYes};
  std::vector<Bit> lower;
  std::vector<Bit> upper;
  for (const Bit operand : gates_.operands(gate)) {
    lower.push_back(range_of(operand).lower);
    upper.push_back(range_of(operand).upper);
  }
  const auto rules =
      std::ranges::count_if(gates_.operands(gate), [&](Bit part) { return !gates_.operands(part.gate()).empty(); });
  if (lower == upper && named_.size() < kMostNames && rules >= kLeastRulesOfName) {
    const Bit name = diagrams_.node(static_cast<std::uint32_t>(named_.size()), kNo, kYes);
    named_.push_back(gate);
    return {name, name};
  }
  const auto bound = [&](const std::vector<Bit>& parts, bool is_upper) {
    if (gates_.kind(gate) == Kind::And) return conjunction(parts);
    if (lower[0] == upper[0]) return diagrams_.ite(lower[0], parts[1], parts[2]);
    const Bit unsure = diagrams_.both(parts[1] ^ is_upper, parts[2] ^ is_upper) ^ is_upper;
    return diagrams_.ite(lower[0], parts[1], diagrams_.ite(upper[0], unsure, parts[2]));
  };
  const Bit least = bound(lower, false);
  return {least, lower == upper ? least : bound(upper, true)};
}

Bit DiagramProver::conjunction(std::vector<Bit> parts) {
  std::ranges::sort(parts, std::greater(), [&](Bit part) { return diagrams_.level(part); });
  Bit all = kYes;
  for (const Bit part : parts) all = diagrams_.both(all, part);
  return all;
}

// Their conjunction, wherever the context holds. Many rules are small together only where few of the topmost variables
// are set, as the context or the rules between two variables see to. So small groups of rules are confined to that
// before they are joined.
Bit DiagramProver::rules_within(std::uint32_t gate, Bit context) {
  std::vector<Bit> rules;
  for (const Bit operand : gates_.operands(gate)) rules.push_back(range_of(operand).upper);
  const auto pairs =
      std::ranges::stable_partition(rules, [&](Bit rule) { return diagrams_.top_nodes(rule, 3).size() > 2; });
  const Bit simple = conjunction({pairs.begin(), pairs.end()});
  rules.erase(pairs.begin(), pairs.end());
  const Bit confined = diagrams_.both(context, outline(diagrams_, simple, kNodesOfContext));
  for (std::size_t stride = 1; stride < rules.size() && simple != kNo; stride *= 2) {
    for (std::size_t place = 0; place + stride < rules.size(); place += 2 * stride) {
      rules[place] = remembered_both(rules[place], rules[place + stride]);
      if (stride == 4) rules[place] = remembered_both(rules[place], confined);
    }
  }
  return rules.empty() ? simple : remembered_both(rules[0], simple);
}

}  // namespace finis::oracle
