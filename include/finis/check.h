// The oracle. Link finis::oracle, which holds none of the synthesizer.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "finis/specification.h"
#include "finis/stop.h"

namespace finis {

/// What a certificate proves. An empty member is not proved.
struct Proved {
  std::optional<bool> realizable;  ///< At `threshold`, if there is one.
  std::optional<bool> vacuous;
  std::string value;
  std::string threshold;
  std::optional<std::uint64_t> bound;
  bool unbounded = false;
  bool strong = false;
};

struct CertificateVerdict {
  bool valid = false;
  std::string reason;  ///< If not valid: the obligation that fails, its place and a witness.
  Proved proved;
};

/// The text need not be trusted; one that is no certificate is not valid. Throws Stopped.
[[nodiscard]] CertificateVerdict check_certificate(const Specification& spec, std::string_view text,
                                                   const Stop& stop = Stop());

}  // namespace finis
