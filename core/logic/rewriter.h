#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "core/logic/circuit.h"

namespace finis::logic {

/// Copies signals from one circuit into another, or into the same, with some gates replaced. Each gate is copied once.
class Rewriter {
 public:
  /// What stands in place of a gate. An And or Ite without a replacement is made anew from its operands; any other gate
  /// stays, which makes sense only within one circuit.
  using Replacement = std::function<std::optional<Signal>(Signal gate)>;

  Rewriter(const Circuit& from, Circuit& to, Replacement replacement)
      : from_(from), to_(to), replacement_(std::move(replacement)) {}

  Signal operator()(Signal signal) {
    if (signal.is_constant()) return signal;
    const std::uint32_t gate = signal.gate();
    if (known_.size() <= gate) known_.resize(from_.size());
    if (!known_[gate]) {
      const Signal result = copy(gate);
      known_[gate] = result;
    }
    return known_[gate].value_or(kFalse) ^ signal.negated();
  }

 private:
  Signal copy(std::uint32_t gate) {
    if (const auto replaced = replacement_(Signal::of_gate(gate))) return *replaced;
    std::vector<Signal> operands(from_.operands(gate).begin(), from_.operands(gate).end());
    if (operands.empty()) return Signal::of_gate(gate);
    for (Signal& operand : operands) operand = (*this)(operand);
    if (&from_ == &to_ && std::ranges::equal(operands, from_.operands(gate))) return Signal::of_gate(gate);
    return from_.kind(gate) == Gate::And ? to_.all(std::move(operands))
                                         : to_.ite(operands[0], operands[1], operands[2]);
  }

  const Circuit& from_;
  Circuit& to_;
  Replacement replacement_;
  std::vector<std::optional<Signal>> known_;
};

}  // namespace finis::logic
