// The questions that a certificate must answer. Each stands under the name that docs/certificates.md gives it, where
// the argument for their soundness is.

#include "oracle/kernel/obligations.h"

#include <fmt/core.h>

#include <utility>

namespace finis::oracle {
namespace {

using Binary = std::vector<Bit>;  // A number, lowest bit first.

/// The questions of one proof.
class ProofQuestions {
 public:
  ProofQuestions(Certificate& certificate, Frames& frames, std::size_t number, Questions& questions)
      : certificate_(certificate), frames_(frames), number_(number), questions_(questions) {
    // Wiring keeps futures out of these, so they are the same in the frames `now` and `last`.
    std::vector<Bit> plays{proof_.invariant};
    for (const auto& [variable, value] : proof_.moves) plays.push_back(gates_.same(variable, value));
    if (proof_.countdown_start && !agent_) plays.push_back(less(binary(1), proof_.countdown));
    plays_ = gates_.all(plays);
    std::ranges::copy_if(certificate.next, std::back_inserter(plays),
                         [&](Bit next) { return gates_.kind(next.gate()) == Kind::Unknown; });
    shown_ = gates_.all(std::move(plays));
    goes_on_ = gates_.both(plays_, !proof_.ends);
    stops_ = agent_ ? gates_.both(plays_, proof_.ends) : plays_;
  }

  void ask_all() {
    refute("InvariantIsKept", {goes_on_, !next_(proof_.invariant)});
    refute("GoalLabelStarts", {start_(objective() ^ agent_), !start_(proof_.goal_label)});
    refute("GoalLabelIsCarried", {goes_on_, is_dropped(proof_.goal_label)});
    refute("EndRefutesLabel", {stops_, last_(proof_.goal_label)});
    if (proof_.countdown_start) {
      ask_countdown();
    } else {
      ask_endless_plays();
    }
    for (std::size_t level = 0; level < proof_.levels.size(); ++level) ask_level(level);
  }

 private:
  void refute(std::string_view obligation, std::vector<Bit> conditions, std::string_view detail = {}) {
    const std::string place = fmt::format("proof {}{}", number_ + 1, detail);
    questions_.list.push_back({obligation, place, gates_.all(std::move(conditions)), shown_});
  }

  Bit objective() {
    if (proof_.objective == Proof::Objective::False) return kNo;
    return proof_.objective == Proof::Objective::Goal ? logic_.goal(proof_.threshold)
                                                      : logic_.settled(proof_.threshold);
  }

  Bit is_dropped(Bit label) { return gates_.both(now_(label), !next_(label)); }

  void ask_endless_plays() {
    const Bit label = proof_.assumption_label;
    const Bit assumption = proof_.objective == Proof::Objective::Settled ? kYes : logic_.assumption();
    refute("AssumptionLabelStarts", {start_(assumption ^ !agent_), !start_(label)});
    refute("AssumptionLabelIsCarried", {goes_on_, is_dropped(label)});

    std::vector<Bit> facts{goes_on_, next_(proof_.invariant), now_(label), next_(label)};
    for (const auto& [mark, recurs] : certificate_.marks) facts.push_back(gates_.implies(now_(mark), recurs));
    Bit limit = gates_.all(std::move(facts));
    for (std::size_t number = 0; number < proof_.steps.size(); ++number) {
      limit = gates_.both(limit, ask_step(proof_.steps[number], limit, fmt::format(", step {}", number + 1)));
    }
    refute("NoPlayIsEndless", {limit});
  }

  /// Returns what the step adds to the limit.
  Bit ask_step(const Proof::EndlessStep& step, Bit limit, const std::string& detail) {
    const Bit bit = now_(step.bit);
    const Bit unchanged = gates_.same(bit, next_(step.bit));
    if (step.rule == Proof::EndlessStep::Rule::Stable) {
      refute("BitIsStable", {limit, next_(step.bit), !bit}, detail);
      return unchanged;
    }
    const Bit mark = now_(certificate_.marks[gates_.index(step.recurs.gate())].first);
    if (step.rule == Proof::EndlessStep::Rule::Never) {
      refute("MarkIsAvoided", {limit, gates_.either(!unchanged, gates_.both(bit, mark))}, detail);
      return gates_.implies(bit, !step.recurs);
    }
    refute("PromiseIsMarked", {limit, now_(logic_.kept(step.promise)), !mark}, detail);
    return step.recurs;
  }

  void ask_countdown() {
    const Binary& left = proof_.countdown;
    Binary at_start;
    Binary left_next;
    for (const Bit bit : left) {
      at_start.push_back(start_(bit));
      left_next.push_back(next_(bit));
    }
    const Binary claimed = binary(*proof_.countdown_start);
    refute("CountdownStarts", {gates_.either(less(at_start, claimed), less(claimed, at_start))});
    if (agent_) {
      refute("CountdownFalls", {goes_on_, !gates_.both(gates_.any(left_next), less(left_next, left))});
    } else {
      refute("CountdownLasts", {goes_on_, less(successor(left_next), left)});
    }
  }

  void ask_level(std::size_t number) {
    const Proof::Level& level = proof_.levels[number];
    const Proof::Level higher = number + 1 < proof_.levels.size() ? proof_.levels[number + 1] : Proof::Level{};
    const std::string detail = ", level " + level.value.get_str();
    refute("GoalLabelStarts", {!start_(logic_.goal({level.value, false})), !start_(level.label)}, detail);
    refute("GoalLabelIsCarried", {goes_on_, is_dropped(level.label)}, detail);
    if (number == 0) refute("LevelIsKept", {proof_.invariant, !level.before}, detail);
    refute("LevelIsKept", {plays_, level.before, !level.after}, detail);
    refute("LevelIsKept", {goes_on_, level.after, !next_(level.before)}, detail);
    refute("LevelIsMet", {stops_, level.after, last_(level.label)}, detail);
    if (level.value == 1) return;

    // Where this level is the highest, another strategy may take over. The cap must see its first step too.
    const Proof& cap = *cap_of(certificate_, level.value);
    const bool moore = logic_.spec().semantics == Semantics::Moore;
    const Bit highest = gates_.all({moore ? plays_ : proof_.invariant, level.after, !higher.after});
    for (const Bit label : {cap.goal_label, cap.assumption_label}) {
      refute("CapIsCarried", {gates_.either(goes_on_, highest), is_dropped(label)}, detail);
    }
    refute("LevelIsBest", {highest, gates_.either(!next_(cap.invariant), last_(cap.goal_label))}, detail);
    if (moore) refute("LevelIsBest", {proof_.invariant, level.before, !higher.before, !cap.invariant}, detail);
  }

  static Binary binary(std::uint64_t number) {
    Binary bits;
    for (; number != 0; number >>= 1U) bits.push_back(Bit::constant((number & 1U) != 0));
    return bits;
  }

  Bit less(Binary left, Binary right) {
    left.resize(std::max(left.size(), right.size()), kNo);
    right.resize(left.size(), kNo);
    Bit below = kNo;
    for (std::size_t bit = 0; bit < left.size(); ++bit) {
      below = gates_.ite(gates_.same(left[bit], right[bit]), below, right[bit]);
    }
    return below;
  }

  Binary successor(Binary number) {
    Bit carry = kYes;
    for (Bit& bit : number) carry = gates_.both(std::exchange(bit, !gates_.same(bit, carry)), carry);
    number.push_back(carry);
    return number;
  }

  Certificate& certificate_;
  Frames& frames_;
  std::size_t number_;
  Questions& questions_;
  Gates& gates_ = certificate_.gates;
  Expansion& logic_ = certificate_.logic;
  const Proof& proof_ = certificate_.proofs[number_];
  bool agent_ = proof_.player == Player::Agent;
  Copy &now_ = frames_.now, &next_ = frames_.next, &last_ = frames_.last, &start_ = frames_.start;
  Bit plays_, goes_on_, stops_, shown_;
};

}  // namespace

Frames::Frames(Certificate& certificate)
    : next(certificate.gates, certificate.gates, kLatch | kVariable,
           [&certificate, &gates = certificate.gates](std::uint32_t gate) {
             const std::uint32_t index = gates.index(gate);
             return gates.reads(gate) == kLatch ? certificate.next[index] : gates.unknown(kLater, index);
           }),
      now(certificate.gates, certificate.gates, kFuture,
          [this, &certificate](std::uint32_t gate) { return next(certificate.logic.meaning(gate)); }),
      last(certificate.gates, certificate.gates, kFuture,
           [&certificate](std::uint32_t gate) { return Bit::constant(certificate.logic.at_end(gate)); }),
      start(certificate.gates, certificate.gates, kLatch | kVariable, [this, &certificate](std::uint32_t gate) {
        return certificate.gates.reads(gate) == kLatch ? kNo : next(Bit::of(gate));
      }) {}

Questions obligations_of(Certificate& certificate, Frames& frames) {
  Questions questions{{}, certificate.order};
  for (std::uint32_t index = 0; index < certificate.logic.spec().variables.size(); ++index) {
    questions.order.push_back(certificate.logic.variable(index));
  }
  for (std::size_t number = 0; number < certificate.proofs.size(); ++number) {
    ProofQuestions(certificate, frames, number, questions).ask_all();
  }
  return questions;
}

}  // namespace finis::oracle
