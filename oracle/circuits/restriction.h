#pragma once

#include <functional>
#include <vector>

#include "oracle/sat/gates.h"

namespace finis::oracle {

/// Copies one circuit again and again, each time with other unknowns fixed. Unlike `Copy` it never looks at an
/// operand that cannot matter, so one state of a big machine costs little.
class Restriction {
 public:
  explicit Restriction(const Gates& from) : from_(from) {}

  /// Forgets the earlier copies. From now on an unknown becomes `replacement(its gate)`, which is in `to`.
  void restart(Gates& to, std::function<Bit(std::uint32_t)> replacement);
  Bit operator()(Bit original);

 private:
  struct Entry {
    Bit copy;
    std::uint64_t round = 0;
  };
  struct Visit {
    std::uint32_t gate;
    std::uint32_t position;
  };

  [[nodiscard]] bool is_known(Bit original) const { return entries_[original.gate()].round == round_; }
  [[nodiscard]] Bit known(Bit original) const { return entries_[original.gate()].copy ^ original.negated(); }
  void continue_at(Visit& visit);
  void finish(Bit copy);

  const Gates& from_;
  Gates* to_ = nullptr;
  std::function<Bit(std::uint32_t)> replacement_;
  std::uint64_t round_ = 0;
  std::vector<Entry> entries_;
  std::vector<Visit> path_;
};

}  // namespace finis::oracle
