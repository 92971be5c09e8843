#pragma once

#include <map>

#include "core/spec/budget.h"
#include "oracle/sat/gates.h"

namespace finis::oracle {

/// Quantifies the unknowns of some sorts away: "they have values that make this true". It is linear on a disjunction
/// of conjunctions in which they stand as literals, which is how tools write labels. It needs a deep stack.
class Projection {
 public:
  Projection(Gates& gates, Sorts sorts, const Budget& budget) : gates_(gates), sorts_(sorts), budget_(budget) {}

  Bit operator()(Bit bit);

 private:
  using Values = std::map<std::uint32_t, Bit>;  // By gate.

  Bit project(Bit bit);
  void collect_forced(Bit bit, Values& forced) const;
  Bit substitute(Bit bit, Values& values);

  Gates& gates_;
  Sorts sorts_;
  const Budget& budget_;
  std::map<Bit, Bit> projections_;
};

}  // namespace finis::oracle
