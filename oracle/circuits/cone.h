#pragma once

#include <vector>

#include "oracle/sat/gates.h"

namespace finis::oracle {

[[nodiscard]] inline std::vector<std::uint32_t> unknowns_of(const Gates& gates, Bit root, Sorts sorts = kAnySort) {
  std::vector<std::uint32_t> unknowns = gates.cone(root, sorts);
  std::erase_if(unknowns, [&](std::uint32_t gate) { return gates.kind(gate) != Kind::Unknown; });
  return unknowns;
}

}  // namespace finis::oracle
