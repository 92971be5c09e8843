#pragma once

#include <sys/mman.h>

#include <cstddef>
#include <new>
#include <vector>

namespace finis::dd {

/// Asks for huge pages for large tables. They are read at random, so most reads would otherwise miss the TLB too.
template <class Value>
struct HugePageAllocator {
  using value_type = Value;
  static constexpr std::size_t kHugePage = std::size_t{2} << 20U;

  HugePageAllocator() = default;
  template <class Other>
  explicit HugePageAllocator(const HugePageAllocator<Other>& /*other*/) {}
  bool operator==(const HugePageAllocator&) const = default;

  static std::align_val_t alignment(std::size_t count) {
    return std::align_val_t{count * sizeof(Value) < kHugePage ? 64 : kHugePage};
  }

  Value* allocate(std::size_t count) {
    void* memory = ::operator new(count * sizeof(Value), alignment(count));
    if (count * sizeof(Value) >= kHugePage) madvise(memory, count * sizeof(Value), MADV_HUGEPAGE);
    return static_cast<Value*>(memory);
  }
  void deallocate(Value* memory, std::size_t count) { ::operator delete(memory, alignment(count)); }
};

template <class Value>
using Table = std::vector<Value, HugePageAllocator<Value>>;

}  // namespace finis::dd
