#pragma once

#include <vector>

#include "oracle/sat/gates.h"

namespace finis::oracle {

/// The gates below `root` that read one of `sorts`, operands first.
[[nodiscard]] inline std::vector<std::uint32_t> cone_of(const Gates& gates, Bit root, Sorts sorts = kAnySort) {
  std::vector<std::uint32_t> cone;
  std::vector<bool> seen(root.gate() + 1);
  gates.walk(
      root, [&](std::uint32_t gate) { return seen[gate] || (gates.reads(gate) & sorts) == 0; },
      [&](std::uint32_t gate) {
        seen[gate] = true;
        cone.push_back(gate);
      });
  return cone;
}

[[nodiscard]] inline std::vector<std::uint32_t> unknowns_of(const Gates& gates, Bit root, Sorts sorts = kAnySort) {
  std::vector<std::uint32_t> unknowns = cone_of(gates, root, sorts);
  std::erase_if(unknowns, [&](std::uint32_t gate) { return gates.kind(gate) != Kind::Unknown; });
  return unknowns;
}

}  // namespace finis::oracle
