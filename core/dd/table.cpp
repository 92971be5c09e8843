#include "core/dd/table.h"

#include <sys/mman.h>

#include <cstring>
#include <memory>
#include <new>
#include <utility>

namespace finis::dd {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20U;

void* allocate(std::size_t bytes) {
  if (bytes < kHugePage) return std::memset(::operator new(bytes), 0, bytes);
  std::size_t space = bytes + kHugePage;
  void* const mapped = mmap(nullptr, space, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (mapped == MAP_FAILED) throw std::bad_alloc();
  void* aligned = mapped;
  std::align(kHugePage, bytes, aligned, space);
  if (aligned != mapped) munmap(mapped, bytes + kHugePage - space);
  munmap(static_cast<char*>(aligned) + bytes, space - bytes);
  madvise(aligned, bytes, MADV_HUGEPAGE);
  return aligned;
}

void release(void* data, std::size_t bytes) {
  if (bytes < kHugePage) {
    ::operator delete(data);
  } else {
    munmap(data, bytes);
  }
}

}  // namespace

Block::Block(std::size_t bytes) : data_(allocate(bytes)), bytes_(bytes) {}

Block::~Block() { release(data_, bytes_); }

void Block::grow() {
  void* const grown = allocate(2 * bytes_);
  if (bytes_ < kHugePage) {
    std::memcpy(grown, data_, bytes_);
    release(data_, bytes_);
  } else if (mremap(data_, bytes_, 2 * bytes_, MREMAP_MAYMOVE | MREMAP_FIXED, grown) == MAP_FAILED) {
    release(grown, 2 * bytes_);
    throw std::bad_alloc();
  }
  data_ = grown;
  bytes_ *= 2;
}

void Block::swap(Block& other) noexcept {
  std::swap(data_, other.data_);
  std::swap(bytes_, other.bytes_);
}

void Block::prepare_beyond([[maybe_unused]] std::size_t offset) const {
#ifdef MADV_POPULATE_WRITE
  if (offset % kHugePage == 0 && offset + kHugePage < bytes_)
    madvise(static_cast<char*>(data_) + offset + kHugePage, kHugePage, MADV_POPULATE_WRITE);
#endif
}

}  // namespace finis::dd
