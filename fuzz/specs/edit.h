#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/spec/spec.h"

// Changes to specs. All of these recurse as deep as the formulas are.
namespace finis::fuzz {

/// A copy that stays valid while nodes are made.
[[nodiscard]] std::vector<Formula> operands_of(const Formulas& formulas, Formula formula);

/// The distinct subformulas, from the root down.
[[nodiscard]] std::vector<Formula> subformulas_of(const Formulas& formulas, Formula root);

/// The operator of `formula` over other operands.
[[nodiscard]] Formula with_operands(Formulas& formulas, Formula formula, std::span<const Formula> operands);

/// Passes each distinct subformula through `change`, after its operands.
[[nodiscard]] Formula mapped(Formulas& formulas, Formula root, const std::function<Formula(Formula)>& change);

[[nodiscard]] Formula replaced(Formulas& formulas, Formula root, Formula old, Formula fresh);

[[nodiscard]] Formula conjunction_of(Formulas& formulas, std::span<const Part> parts);

/// The assumptions, then the goals.
[[nodiscard]] std::vector<Part*> parts_of(Spec& spec);

/// The spec without the nodes and functions that no part uses.
[[nodiscard]] Spec tidied(const Spec& spec);

/// The same over other `variables`; `places` says which of them stands for each old one.
[[nodiscard]] Spec over_variables(const Spec& spec, std::vector<Variable> variables,
                                  std::span<const std::uint32_t> places);

/// The same spec, over `i0`, `o1` and so on unless every tool can read its names as they are.
[[nodiscard]] Spec with_plain_names(const Spec& spec);

}  // namespace finis::fuzz
