#pragma once

#include <memory>

#include "core/search/portfolio.h"

namespace finis::search {

/// A search that has found the winner from what the goal says about the first steps alone, or else null.
[[nodiscard]] std::unique_ptr<Portfolio> won_in_opening(automata::System& system, dd::Manager& manager,
                                                        const Spec& spec, Ref goal);

}  // namespace finis::search
