#include "core/synthesis/solve.h"

#include "core/paper/solve.h"
#include "core/spec/deep_stack.h"
#include "core/synthesis/symbolic.h"

namespace finis::synthesis {

Solution solve(const Spec& spec, const Task& task, const Budget& budget) {
  Solution solution;
  on_deep_stack([&] {
    solution = task.engine == Engine::Paper ? paper::solve(spec, task, budget) : solve_symbolically(spec, task, budget);
  });
  return solution;
}

}  // namespace finis::synthesis
