#pragma once

#include <rapidcheck/Gen.h>

#include <functional>

#include "fuzz/specs/draw.h"

// RapidCheck generators of whole specs, which shrink. They ignore RapidCheck's size: the shape sets it.
namespace finis::fuzz {

[[nodiscard]] rc::Gen<Spec> specs_of(const Shape& shape);

[[nodiscard]] rc::Gen<Spec> mutations_of(const Spec& spec, const Shape& shape);

/// A spec that `fails`, of which no simplification does. The given one must fail.
[[nodiscard]] Spec shrunk(const Spec& spec, const std::function<bool(const Spec&)>& fails);

}  // namespace finis::fuzz
