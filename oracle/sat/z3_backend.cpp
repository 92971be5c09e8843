#include <z3++.h>

#include <cstdlib>
#include <optional>
#include <vector>

#include "oracle/sat/backend.h"

namespace finis::oracle {
namespace {

class Z3Backend final : public Backend {
 public:
  Z3Backend() { solver_.set("ctrl_c", false); }

  void add_variable() override {
    const z3::symbol name = context_.int_symbol(static_cast<int>(variables_.size()));
    variables_.push_back(context_.constant(name, context_.bool_sort()));
  }

  void add_clause(std::span<const int> literals) override { solver_.add(z3::mk_or(convert(literals))); }

  bool solve(std::span<const int> assumptions, const Budget& budget) override {
    budget.check();
    model_.reset();
    z3::check_result answer = z3::unknown;
    try {
      const Interrupter interrupter(budget, [this] { context_.interrupt(); });
      answer = solver_.check(convert(assumptions));
    } catch (const z3::exception&) {  // An interrupt may show as an exception.
      answer = z3::unknown;
    }
    budget.check();
    if (answer == z3::unknown) throw LimitReached("Z3 gave up");
    return answer == z3::sat;
  }

  bool value(int variable) override {
    if (!model_) model_ = solver_.get_model();
    return model_->eval(variables_[variable - 1], true).is_true();
  }

 private:
  z3::expr_vector convert(std::span<const int> literals) {
    z3::expr_vector converted(context_);
    for (const int literal : literals) {
      const z3::expr& variable = variables_[std::abs(literal) - 1];
      converted.push_back(literal < 0 ? !variable : variable);
    }
    return converted;
  }

  z3::context context_;
  z3::solver solver_{context_, "QF_FD"};  // The logic that Z3 hands straight to its SAT core.
  std::vector<z3::expr> variables_;
  std::optional<z3::model> model_;
};

}  // namespace

std::unique_ptr<Backend> make_z3_backend() { return std::make_unique<Z3Backend>(); }

}  // namespace finis::oracle
