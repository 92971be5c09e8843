#include "oracle/check.h"

#include "core/spec/deep_stack.h"
#include "oracle/kernel/discharge.h"
#include "oracle/text/certificate_reader.h"
#include "oracle/text/questions.h"

namespace finis::oracle {
namespace {

std::optional<Rejection> rejection_of(Certificate& certificate, const CheckOptions& options, const Budget& budget) {
  Frames frames(certificate);
  if (auto rejection = check_rules(certificate, frames)) return rejection;
  const Questions questions = obligations_of(certificate, frames);
  export_dimacs(certificate.gates, questions, options);
  const std::optional<Failure> failure = discharge(certificate.gates, questions, options, budget);
  return failure ? std::optional(explain_failure(certificate, questions, *failure)) : std::nullopt;
}

const char* unproved_part(const Claims& answer, const Claims& proved) {
  if (answer.realizable && (answer.realizable != proved.realizable || answer.threshold != proved.threshold))
    return "the verdict";
  if (answer.value && answer.value != proved.value) return "the value";
  if (answer.vacuous && answer.vacuous != proved.vacuous) return "vacuity";
  if ((answer.bound && answer.bound != proved.bound) || (answer.unbounded && !proved.unbounded)) return "the bound";
  return answer.strong && !proved.strong ? "strong optimality" : nullptr;
}

}  // namespace

CertificateCheck check_certificate(const Spec& spec, std::string_view text, const CheckOptions& options,
                                   const Budget& budget) {
  CertificateCheck check;
  on_deep_stack([&] {
    Certificate certificate(spec, budget);
    check.rejection = read_certificate(text, certificate, budget);
    if (check.valid()) check.rejection = rejection_of(certificate, options, budget);
    if (check.valid()) check.proved = certificate.claims;
  });
  return check;
}

CertificateCheck certify(const Spec& spec, std::string_view text, const Claims& answer, const CheckOptions& options,
                         const Budget& budget) {
  CertificateCheck check = check_certificate(spec, text, options, budget);
  const char* part = check.valid() ? unproved_part(answer, check.proved) : nullptr;
  if (part == nullptr) return check;
  return {{}, Rejection{"AnswerIsProved", "", std::string(part) + " is not what the certificate proves"}};
}

}  // namespace finis::oracle
