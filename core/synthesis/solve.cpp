#include "core/synthesis/solve.h"

namespace finis::synthesis {

Solution solve(const Spec& /*spec*/, const Task& /*task*/, const Budget& /*budget*/) {
  throw LimitReached("no engine is built in");
}

}  // namespace finis::synthesis
