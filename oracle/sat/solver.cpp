#include "oracle/sat/solver.h"

#include <utility>

namespace finis::oracle {

Solver::Solver(const Gates& gates, std::unique_ptr<Backend> backend) : gates_(gates), backend_(std::move(backend)) {}

int Solver::literal(Bit bit) {
  int& variable = entries_[bit.gate()].variable;
  if (variable == 0) {
    backend_->add_variable();
    variable = ++variables_;
  }
  return bit.negated() ? -variable : variable;
}

int Solver::define(Bit bit) {
  if (entries_.size() <= bit.gate()) entries_.resize(bit.gate() + 1);
  gates_.walk(
      bit, [&](std::uint32_t gate) { return entries_[gate].defined; }, [&](std::uint32_t gate) { define_gate(gate); });
  return literal(bit);
}

void Solver::define_gate(std::uint32_t gate) {
  const int self = literal(Bit::of(gate));
  const std::span<const Bit> operands = gates_.operands(gate);
  entries_[gate].defined = true;
  ++defined_gates_;
  if (gates_.kind(gate) == Kind::False) add({-self});
  if (gates_.kind(gate) == Kind::And) {
    std::vector<int> clause{self};
    for (const Bit operand : operands) {
      add({-self, literal(operand)});
      clause.push_back(-literal(operand));
    }
    backend_->add_clause(clause);
  }
  if (gates_.kind(gate) == Kind::Ite) {
    const int condition = literal(operands[0]);
    for (const int sign : {1, -1}) {
      const int then = sign * literal(operands[1]);
      const int otherwise = sign * literal(operands[2]);
      add({-condition, -then, sign * self});
      add({condition, -otherwise, sign * self});
      if (then != -otherwise) add({-then, -otherwise, sign * self});  // Redundant, but it propagates sooner.
    }
  }
}

bool Solver::satisfiable(std::span<const Bit> conditions, const Budget& budget) {
  std::vector<int> assumptions;
  for (const Bit condition : conditions) assumptions.push_back(define(condition));
  return backend_->solve(assumptions, budget);
}

bool Solver::value(Bit bit) const {
  const int variable = bit.gate() < entries_.size() ? entries_[bit.gate()].variable : 0;
  return (variable != 0 && backend_->value(variable)) != bit.negated();
}

}  // namespace finis::oracle
