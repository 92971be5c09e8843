#pragma once

#include <stdexcept>

namespace finis {

/// A file, a text or an argument is wrong. `what()` is a whole message, with the place where there is one.
class BadInput : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The work was cancelled or ran into a limit, so the answer is unknown. `what()` says which.
class Stopped : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace finis
