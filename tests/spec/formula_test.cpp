#include "core/spec/formula.h"

#include <gtest/gtest.h>

#include "core/spec/spec.h"

namespace finis {
namespace {

TEST(Formulas, EqualTreesAreOneNode) {
  Formulas formulas;
  const Formula a = formulas.variable(0);
  const Formula b = formulas.variable(1);
  EXPECT_EQ(formulas.make(Op::Until, {a, b}), formulas.make(Op::Until, {a, b}));
  EXPECT_NE(formulas.make(Op::And, {a, b}), formulas.make(Op::And, {b, a}));
}

TEST(Formulas, TemporalSubformulasAreListedOperandsFirstAndOnce) {
  Spec spec;
  const Formula always = spec.formulas.make(Op::Always, {spec.formulas.variable(0)});
  const Formula next = spec.formulas.make(Op::WeakNext, {spec.formulas.variable(0)});
  const Formula until = spec.formulas.make(Op::Until, {always, next});
  spec.assumptions = {{"", next}};
  spec.goals = {{"", until}};
  EXPECT_EQ(temporal_subformulas(spec), (std::vector{next, always, until}));
}

}  // namespace
}  // namespace finis
