#pragma once

#include <stdexcept>

namespace finis {

/// Bad input or usage. `what()` is the whole message for the user, with its place where it has one.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The work was stopped by a limit or by the user; the answer is unknown. `what()` says which.
class LimitReached : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace finis
