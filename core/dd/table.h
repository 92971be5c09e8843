#pragma once

#include <cstddef>
#include <type_traits>

namespace finis::dd {

/// Zeroed memory that can double. A large block moves without being copied, and lies on huge pages: it is read at
/// random, so most reads would otherwise miss the TLB too.
class Block {
 public:
  /// `bytes` is a power of two. Throws std::bad_alloc, as does `grow`.
  explicit Block(std::size_t bytes);
  Block(const Block&) = delete;
  Block& operator=(const Block&) = delete;
  ~Block();

  void grow();
  void swap(Block& other) noexcept;
  /// If a huge page begins at `offset`, has the system zero the next one now. Two threads that fill the block would
  /// otherwise both wait for it.
  void prepare_beyond(std::size_t offset) const;
  [[nodiscard]] void* data() const { return data_; }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }

 private:
  void* data_;
  std::size_t bytes_;
};

/// An array whose size is a power of two. New values are all zero.
template <class Value>
class Table {
  static_assert(std::is_trivially_copyable_v<Value>);

 public:
  explicit Table(std::size_t size) : block_(size * sizeof(Value)) {}

  void grow() { block_.grow(); }
  void swap(Table& other) noexcept { block_.swap(other.block_); }
  void prepare_beyond(std::size_t index) const { block_.prepare_beyond(index * sizeof(Value)); }
  [[nodiscard]] std::size_t size() const { return block_.bytes() / sizeof(Value); }
  [[nodiscard]] Value* begin() const { return static_cast<Value*>(block_.data()); }
  [[nodiscard]] Value* end() const { return begin() + size(); }
  Value& operator[](std::size_t index) const { return begin()[index]; }
  /// The value at an index modulo the size.
  [[nodiscard]] Value& at_hash(std::size_t hash) const { return begin()[hash & (size() - 1)]; }

 private:
  Block block_;
};

}  // namespace finis::dd
