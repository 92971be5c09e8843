#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace finis::oracle {

using NodeList = std::vector<std::uint32_t>;

struct PromiseNode {
  NodeList successors;
  std::vector<std::uint32_t> promises;  ///< Those that are pending here, in rising order.
};

struct Lasso {
  NodeList nodes;  ///< The last is `nodes[loop]` again.
  std::size_t loop = 0;
};

/// A path from `start` into a cycle on which no promise is pending throughout.
[[nodiscard]] std::optional<Lasso> fair_lasso(const std::vector<PromiseNode>& graph, std::uint32_t start);

}  // namespace finis::oracle
