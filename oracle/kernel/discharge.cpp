#include "oracle/kernel/discharge.h"

#include <algorithm>
#include <atomic>
#include <future>
#include <set>

#include "oracle/sat/diagrams.h"
#include "oracle/sat/solver.h"

namespace finis::oracle {
namespace {

constexpr Bit kNoDiagram{UINT32_MAX};

/// Answers questions in rising order. It keeps its solver, and what that has learnt, for as long as most of the
/// solver's clauses concern the question at hand.
class Answerer {
 public:
  Answerer(const Gates& gates, const Questions& questions, SolverChoice choice)
      : gates_(gates), questions_(questions), choice_(choice), seen_in_(gates.size()) {}

  /// The solver and the diagrams take turns of growing length, and each goes on where it stopped.
  std::optional<Failure> answer(std::size_t number, const Budget& budget) {
    constexpr double kFirstTurnSeconds = 0.003;
    constexpr double kDiagramsShare = 4;  // What a solver does not answer soon, it seldom answers first.
    bool diagrams_may_help = choice_ == SolverChoice::Any && questions_.order.size() < Diagrams::kMostLevels;
    for (double seconds = kFirstTurnSeconds; diagrams_may_help; seconds *= 1.5, diagrams_turn_ = !diagrams_turn_) {
      const Budget turn(diagrams_turn_ ? kDiagramsShare * seconds : seconds, &budget);
      try {
        if (!diagrams_turn_) return ask_solver(number, turn);
        if (diagrams_refute(questions_.list[number].counterexample, turn)) return std::nullopt;
        diagrams_may_help = false;
      } catch (const LimitReached&) {
        budget.check();
        if (!turn.spent()) diagrams_may_help = false;
      }
    }
    return ask_solver(number, budget);
  }

 private:
  /// Whether those conjuncts that read only latches and variables contradict each other.
  bool diagrams_refute(Bit counterexample, const Budget& budget) {
    diagrams_.budget = &budget;
    if (diagram_of_.empty()) {
      diagram_of_.assign(gates_.size(), kNoDiagram);
      diagram_of_[0] = kNo;
      for (auto level = static_cast<std::uint32_t>(questions_.order.size()); level-- > 0;) {
        diagram_of_[questions_.order[level].gate()] = diagrams_.node(level, kNo, kYes);
      }
    }
    Bit all = kYes;
    std::set<Bit> seen;
    for (std::vector<Bit> open{counterexample}; !open.empty() && all != kNo;) {
      const Bit part = open.back();
      open.pop_back();
      if (!seen.insert(part).second) continue;
      if ((gates_.reads(part.gate()) & ~(kLatch | kVariable)) == 0) {
        all = diagrams_.both(all, diagram(part));
      } else if (gates_.kind(part.gate()) == Kind::And && !part.negated()) {
        open.insert(open.end(), gates_.operands(part.gate()).rbegin(), gates_.operands(part.gate()).rend());
      }
    }
    return all == kNo;
  }

  Bit diagram(Bit bit) {
    const auto is_known = [&](std::uint32_t gate) { return diagram_of_[gate] != kNoDiagram; };
    gates_.walk(bit, is_known, [&](std::uint32_t gate) {
      if (gates_.kind(gate) == Kind::Unknown) throw LimitReached("an unknown has no place in the order");
      std::vector<Bit> parts;
      for (const Bit operand : gates_.operands(gate)) parts.push_back(diagram_of_[operand.gate()] ^ operand.negated());
      if (gates_.kind(gate) == Kind::Ite) parts = {diagrams_.ite(parts[0], parts[1], parts[2])};
      std::ranges::sort(parts, std::greater(), [&](Bit part) { return diagrams_.level(part); });
      for (const Bit part : parts) parts[0] = diagrams_.both(parts[0], part);
      diagram_of_[gate] = parts[0];
    });
    return diagram_of_[bit.gate()] ^ bit.negated();
  }

  std::optional<Failure> ask_solver(std::size_t number, const Budget& budget) {
    constexpr std::size_t kSpareGates = 2000;
    const Bit counterexample = questions_.list[number].counterexample;
    ++walks_;
    std::size_t cone = 0;
    std::vector<Bit> unknowns;
    gates_.walk(
        counterexample, [&](std::uint32_t gate) { return seen_in_[gate] == walks_; },
        [&](std::uint32_t gate) {
          seen_in_[gate] = walks_;
          ++cone;
          if (gates_.kind(gate) == Kind::Unknown) unknowns.push_back(Bit::of(gate));
        });
    if (!solver_ || solver_->defined_gates() > 2 * (cone + lemmas_known_) + kSpareGates) {
      solver_.emplace(gates_, make_backend(choice_));
      lemmas_known_ = 0;
    }
    while (lemmas_known_ < std::min(number, questions_.lemmas.size())) {
      solver_->add_clause(questions_.lemmas[lemmas_known_++]);
    }
    if (!solver_->satisfiable(counterexample, budget)) return std::nullopt;
    for (Bit& unknown : unknowns) unknown = unknown ^ !solver_->value(unknown);
    return Failure{number, std::move(unknowns)};
  }

  const Gates& gates_;
  const Questions& questions_;
  SolverChoice choice_;
  std::optional<Solver> solver_;
  std::size_t lemmas_known_ = 0;
  std::vector<std::uint32_t> seen_in_;  // For each gate, the last walk that met it.
  std::uint32_t walks_ = 0;
  Diagrams diagrams_;
  std::vector<Bit> diagram_of_;  // For each gate.
  bool diagrams_turn_ = false;   // Whoever answered last begins.
};

}  // namespace

std::optional<Failure> discharge(const Gates& gates, const Questions& questions, const CheckOptions& options,
                                 const Budget& budget) {
  // A thread may use a lemma that another is still proving: if it is false, its own question fails, and comes first.
  std::atomic<std::size_t> taken = 0;
  const std::size_t count = questions.list.size();
  const auto work = [&]() -> std::optional<Failure> {
    Answerer answerer(gates, questions, options.solver);
    for (std::size_t number = taken++; number < count; number = taken++) {
      if (questions.list[number].counterexample == kNo) continue;
      if (auto failure = answerer.answer(number, budget)) {
        taken = count;
        return failure;
      }
    }
    return std::nullopt;
  };
  constexpr std::uint32_t kGatesWorthAThread = 5000;
  const std::size_t threads = std::min<std::size_t>({options.threads, count, 1 + gates.size() / kGatesWorthAThread});
  std::vector<std::future<std::optional<Failure>>> others;
  while (others.size() + 1 < threads) others.push_back(std::async(std::launch::async, work));
  std::optional<Failure> first = work();
  for (auto& other : others) {
    std::optional<Failure> failure = other.get();
    if (failure && (!first || failure->question < first->question)) first = std::move(failure);
  }
  return first;
}

}  // namespace finis::oracle
