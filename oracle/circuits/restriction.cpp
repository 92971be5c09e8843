#include "oracle/circuits/restriction.h"

#include <utility>

namespace finis::oracle {

void Restriction::restart(Gates& to, std::function<Bit(std::uint32_t)> replacement) {
  to_ = &to;
  replacement_ = std::move(replacement);
  ++round_;
}

Bit Restriction::operator()(Bit original) {
  entries_.resize(from_.size());
  path_.clear();
  if (!is_known(original)) path_.push_back({original.gate(), 0});
  while (!path_.empty()) continue_at(path_.back());
  return known(original);
}

void Restriction::continue_at(Visit& visit) {
  const Kind kind = from_.kind(visit.gate);
  if (kind == Kind::False || kind == Kind::Unknown) return finish(kind == Kind::False ? kNo : replacement_(visit.gate));
  const std::span<const Bit> operands = from_.operands(visit.gate);
  if (kind == Kind::Ite && is_known(operands[0]) && known(operands[0]).gate() == 0) {
    const Bit branch = operands[known(operands[0]) == kYes ? 1 : 2];
    return is_known(branch) ? finish(known(branch)) : path_.push_back({branch.gate(), 0});
  }
  for (; visit.position < operands.size(); ++visit.position) {
    const Bit operand = operands[visit.position];
    if (!is_known(operand)) return path_.push_back({operand.gate(), 0});
    if (kind == Kind::And && known(operand) == kNo) return finish(kNo);
  }
  if (kind == Kind::Ite) return finish(to_->ite(known(operands[0]), known(operands[1]), known(operands[2])));
  if (operands.size() == 2) return finish(to_->both(known(operands[0]), known(operands[1])));
  std::vector<Bit> copies;
  for (const Bit operand : operands) copies.push_back(known(operand));
  finish(to_->all(std::move(copies)));
}

void Restriction::finish(Bit copy) {
  entries_[path_.back().gate] = {copy, round_};
  path_.pop_back();
}

}  // namespace finis::oracle
