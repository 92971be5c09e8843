#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <thread>

#include "core/spec/budget.h"

namespace finis::oracle {

/// `Any` is CryptoMiniSat, but lets the oracle try decision diagrams too.
enum class SolverChoice : std::uint8_t { Any, Cms, Z3, Both };

/// With `SolverChoice::Both`, the two solvers gave different answers.
struct SolversDisagree : std::runtime_error {
  SolversDisagree() : std::runtime_error("Z3 and CryptoMiniSat disagree") {}
};

/// An incremental SAT solver. As in DIMACS, variables count from 1 and a minus sign negates.
class Backend {
 public:
  virtual ~Backend() = default;

  virtual void add_variable() = 0;
  virtual void add_clause(std::span<const int> literals) = 0;
  /// Throws LimitReached rather than give no answer.
  virtual bool solve(std::span<const int> assumptions, const Budget& budget) = 0;
  /// The value in the model of the last `solve`.
  virtual bool value(int variable) = 0;
};

[[nodiscard]] std::unique_ptr<Backend> make_cms_backend();
[[nodiscard]] std::unique_ptr<Backend> make_z3_backend();
[[nodiscard]] std::unique_ptr<Backend> make_backend(SolverChoice choice);

/// A thread that calls `interrupt` again and again once the budget is spent.
[[nodiscard]] std::jthread start_interrupter(const Budget& budget, std::function<void()> interrupt);

}  // namespace finis::oracle
