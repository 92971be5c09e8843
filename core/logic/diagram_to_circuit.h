#pragma once

#include <functional>
#include <unordered_map>
#include <utility>

#include "core/dd/bdd.h"
#include "core/logic/circuit.h"

namespace finis::logic {

/// Writes decision diagrams as multiplexers. Each node is written once.
class DiagramToCircuit {
 public:
  DiagramToCircuit(Circuit& circuit, std::function<Signal(dd::Level)> signal_at)
      : circuit_(circuit), signal_at_(std::move(signal_at)) {}

  Signal operator()(const dd::Bdd& function) {
    if (function.is_constant()) return Signal::constant(function.is_true());
    if (function.at_zero()) return !(*this)(!function);
    if (const auto known = known_.find(function.id()); known != known_.end()) return known->second.second;
    const Signal test = signal_at_(function.level());
    const Signal high = (*this)(function.high());
    const Signal result = circuit_.ite(test, high, (*this)(function.low()));
    known_.emplace(function.id(), std::pair(function, result));
    return result;
  }

 private:
  Circuit& circuit_;
  std::function<Signal(dd::Level)> signal_at_;
  std::unordered_map<std::uint32_t, std::pair<dd::Bdd, Signal>> known_;
};

}  // namespace finis::logic
