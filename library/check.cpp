#include "finis/check.h"

#include "library/public_errors.h"
#include "oracle/check.h"

namespace finis {

CertificateVerdict check_certificate(const Specification& spec, std::string_view text, const Stop& stop) {
  const auto [claims, rejection] =
      with_public_errors([&] { return oracle::check_certificate(spec.tree(), text, {}, stop.budget()); });
  return {.valid = !rejection,
          .reason = rejection ? rejection->text() : "",
          .proved = {.realizable = claims.realizable,
                     .vacuous = claims.vacuous,
                     .value = claims.value ? claims.value->get_str() : "",
                     .threshold = claims.threshold ? claims.threshold->get_str() : "",
                     .bound = claims.bound,
                     .unbounded = claims.unbounded,
                     .strong = claims.strong}};
}

}  // namespace finis
