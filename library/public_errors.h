#pragma once

#include "core/spec/error.h"
#include "finis/errors.h"

namespace finis {

/// Runs `work`, and turns what it throws into the exceptions of the installed headers.
template <class Work>
auto with_public_errors(const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw BadInput(error.what());
  } catch (const LimitReached& limit) {
    throw Stopped(limit.what());
  }
}

}  // namespace finis
