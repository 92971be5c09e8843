#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/dd/bdd.h"
#include "core/logic/circuit.h"

namespace finis::logic {

/// Builds the diagrams of signals. Each gate is built once.
class CircuitToDiagram {
 public:
  /// The diagram of a gate at which to stop. Every gate without operands needs one.
  using Cut = std::function<std::optional<dd::Bdd>(Signal gate)>;

  CircuitToDiagram(const Circuit& circuit, dd::Manager& manager, Cut cut)
      : circuit_(circuit), manager_(manager), cut_(std::move(cut)) {}

  dd::Bdd operator()(Signal signal);

 private:
  std::optional<dd::Bdd> known(Signal gate);

  const Circuit& circuit_;
  dd::Manager& manager_;
  Cut cut_;
  std::vector<std::optional<dd::Bdd>> known_;
};

}  // namespace finis::logic
