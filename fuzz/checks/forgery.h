#pragma once

#include "fuzz/checks/properties.h"

namespace finis::fuzz {

/// Offers invented proofs of a false value, and the trial's certificate, as it is and tampered with, for nearby specs
/// about which its claims are false.
bool forgeries_are_rejected(Trial& trial);

}  // namespace finis::fuzz
