#include "finis/stop.h"

#include "core/spec/budget.h"

namespace finis {

Stop::Stop(std::optional<double> seconds) : budget_(std::make_shared<Budget>(seconds)) {}

void Stop::cancel() { budget_->cancel(); }

}  // namespace finis
