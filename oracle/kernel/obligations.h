#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "oracle/kernel/certificate.h"

namespace finis::oracle {

/// An obligation holds if nothing satisfies its counterexample.
struct Question {
  std::string_view obligation;
  std::string place;
  Bit counterexample;
  Bit shown{};  ///< Matters only for what it reads: the variables not to quantify early. Only affects speed.
};

struct Questions {
  std::vector<Question> list;
  std::vector<Bit> order;  ///< Of the latches and variables in a decision diagram.
};

/// The four copies of a certificate's circuit. The unknown futures are those of the frame `next`.
struct Frames {
  explicit Frames(Certificate& certificate);
  Frames(const Frames&) = delete;

  Copy next;
  Copy now;
  Copy last;
  Copy start;
};

/// Every obligation of the certificate's proofs. They mean nothing unless `check_rules` passes.
[[nodiscard]] Questions obligations_of(Certificate& certificate, Frames& frames);

/// The rules that need no solver: the wiring, the shape of each proof, and that the claims follow from the proofs.
[[nodiscard]] std::optional<Rejection> check_rules(Certificate& certificate, Frames& frames);

/// The last environment proof of `goal > value`, or null.
[[nodiscard]] const Proof* cap_of(const Certificate& certificate, const Rational& value);

}  // namespace finis::oracle
