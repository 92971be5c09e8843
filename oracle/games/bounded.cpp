#include "oracle/games/bounded.h"

#include <algorithm>
#include <set>

#include "core/spec/deep_stack.h"
#include "oracle/circuits/futures.h"

namespace finis::oracle {
namespace {

// Step t has the blocks 2t + 1 for the inputs and, for the outputs, the one before or after it. The choice to end
// follows the inputs. Each step is built from the one after it, so the size is linear in the horizon.
Qbf unrolled(const Spec& spec, std::uint32_t horizon, const Rational& threshold, const Budget& budget) {
  Gates one_step;
  Expansion logic(spec, one_step, budget);
  const Bit settled = logic.settled({threshold, false});
  const std::vector<std::uint32_t> futures = futures_of(logic, {settled});
  Qbf qbf;
  std::vector<Bit> meaning_later(one_step.size());
  for (std::uint32_t step = horizon; step-- > 0;) {
    budget.check();
    const std::uint32_t inputs = 2 * step + 1;
    const std::uint32_t outputs = spec.semantics == Semantics::Mealy ? inputs + 1 : inputs - 1;
    const Bit ends = step + 1 == horizon ? kYes : qbf.gates.unknown(kOutput, inputs + 1);
    Copy in_step(one_step, qbf.gates, kAnySort, [&](std::uint32_t gate) {
      const Sorts sort = one_step.reads(gate);
      if (sort == kFuture) return qbf.gates.ite(ends, Bit::constant(logic.at_end(gate)), meaning_later[gate]);
      return qbf.gates.unknown(sort, sort == kInput ? inputs : outputs);
    });
    std::vector<Bit> meaning(one_step.size());
    for (const std::uint32_t future : futures) meaning[future] = in_step(logic.meaning(future));
    if (step == 0) qbf.matrix = in_step(settled);
    meaning_later = std::move(meaning);
  }
  return qbf;
}

bool decide(const Qbf& qbf, SolverChoice solver, const Budget& budget) {
  const bool truth = solver == SolverChoice::Z3 ? decide_by_z3(qbf, budget) : decide_by_expansion(qbf, budget);
  if (solver == SolverChoice::Both && decide_by_z3(qbf, budget) != truth) throw SolversDisagree();
  return truth;
}

/// The values above 0 that the goal may take, and 1, in rising order.
std::vector<Rational> candidate_values(const Spec& spec, const Budget& budget) {
  Gates gates;
  Expansion logic(spec, gates, budget);
  std::set<Rational> values{1};
  for (const Part& goal : spec.goals) values.merge(std::set(logic.values(goal.formula)));
  values.erase(0);
  return {values.begin(), values.end()};
}

}  // namespace

Qbf bounded_game(const Spec& spec, std::uint32_t horizon, const Rational& threshold, const Budget& budget) {
  Qbf qbf;
  on_deep_stack([&] { qbf = unrolled(spec, horizon, threshold, budget); });
  return qbf;
}

bool settles_within(const Spec& spec, std::uint32_t horizon, const Rational& threshold, SolverChoice solver,
                    const Budget& budget) {
  // What is won in fewer steps is won, and much cheaper to see.
  std::vector<std::uint32_t> horizons;
  for (std::uint32_t steps = horizon; steps > 0; steps = steps * 2 / 3) horizons.push_back(steps);
  bool settles = false;
  on_deep_stack([&] {
    settles = std::any_of(horizons.rbegin(), horizons.rend(), [&](std::uint32_t steps) {
      return decide(unrolled(spec, steps, threshold, budget), solver, budget);
    });
  });
  return settles;
}

Rational value_within(const Spec& spec, std::uint32_t horizon, SolverChoice solver, const Budget& budget) {
  Rational best = 0;
  on_deep_stack([&] {
    const std::vector<Rational> values = candidate_values(spec, budget);
    const auto too_high = std::ranges::partition_point(
        values, [&](const Rational& value) { return settles_within(spec, horizon, value, solver, budget); });
    if (too_high != values.begin()) best = *std::prev(too_high);
  });
  return best;
}

}  // namespace finis::oracle
