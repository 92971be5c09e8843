#pragma once

#include <algorithm>
#include <exception>

#include "core/dd/bdd.h"

namespace finis::dd {

// Calls `work(worker, index)` for each index below `count`. The threads begin at opposite ends, so that they touch
// different pages, and much the same ones in each pass over a table.
template <class Work>
void Manager::share_out(std::size_t count, const Work& work, std::size_t share) {
  const std::size_t shares = (count + share - 1) / share;
  std::atomic<std::size_t> taken = 0;
  const auto take = [&](Worker& worker) -> std::exception_ptr {
    try {
      for (std::size_t own = 0; taken++ < shares; ++own) {
        const std::size_t first = share * (&worker == &leading_ ? own : shares - 1 - own);
        for (std::size_t index = first; index < std::min(first + share, count); ++index)
          work(worker, static_cast<std::uint32_t>(index));
      }
      return nullptr;
    } catch (...) {
      return std::current_exception();
    }
  };
  std::exception_ptr helpers_failure;
  const std::function<void()> help = [&] { helpers_failure = take(helping_); };
  if (shares > 1) call_in_helper(help);
  const std::exception_ptr failure = take(leading_);
  call_off_helper();
  if (failure || helpers_failure) std::rethrow_exception(failure ? failure : helpers_failure);
}

}  // namespace finis::dd
