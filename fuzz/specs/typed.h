#pragma once

#include <string>

#include "core/spec/spec.h"
#include "fuzz/specs/dice.h"

namespace finis::fuzz {

/// Two `.fin` texts with the same variables and labels, in the same order, and the same meaning.
struct TypedPair {
  std::string typed;     ///< With a parameter, arrays, indices, a macro, integers and an enumeration.
  std::string expanded;  ///< Over bits, with each comparison as a table that owes nothing to the reader.
};

/// `spec` with a random condition on typed and indexed signals in the place of each variable.
[[nodiscard]] TypedPair with_types(const Spec& spec, Dice& dice);

}  // namespace finis::fuzz
