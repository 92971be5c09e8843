#pragma once

#include <cstdint>

namespace finis::fuzz {

/// Every `count`-th item of a job, from the one at `index` on. Both count from 0.
struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;

  [[nodiscard]] std::uint64_t share_of(std::uint64_t items) const {
    return items / count + (index < items % count ? 1 : 0);
  }
  [[nodiscard]] std::uint64_t item(std::uint64_t place) const { return place * count + index; }
};

}  // namespace finis::fuzz
