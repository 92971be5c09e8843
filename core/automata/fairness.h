#pragma once

#include <optional>
#include <vector>

#include "core/automata/system.h"

namespace finis::automata {

/// A condition that is a conjunction of "if this recurs, so does that" (a Streett condition).
struct Fairness {
  struct Pair {
    Signal request;  ///< Both are recurrences.
    Signal grant;
  };

  std::vector<Pair> pairs;
  Signal rest = logic::kTrue;  ///< The conjuncts that speak of one mark.
};

/// Empty if the condition has another form, or too few pairs for that to matter.
[[nodiscard]] std::optional<Fairness> as_fairness(logic::Circuit& circuit, Signal condition);

/// A safety property that implies all pairs: no request comes 2^width times without a grant between.
/// Whoever can be fair with finite memory can keep it for some width.
struct BoundedFairness {
  BoundedFairness(System& system, Fairness kept, std::size_t width);

  Fairness fairness;
  std::vector<std::vector<Signal>> counts;  ///< For each pair, the latches that count its requests; lowest first.
  Signal overflows;                         ///< The steps that break it.
};

}  // namespace finis::automata
