#include "oracle/kernel/discharge.h"

#include <algorithm>
#include <atomic>
#include <deque>
#include <future>

#include "oracle/sat/diagram_prover.h"
#include "oracle/sat/solver.h"

namespace finis::oracle {
namespace {

/// Answers questions in rising order. It keeps its solver, and what that has learnt, for as long as most of the
/// solver's clauses concern the question at hand.
class Answerer {
 public:
  Answerer(const Gates& gates, const Questions& questions, SolverChoice choice)
      : gates_(gates), questions_(questions), choice_(choice), by_diagrams_(gates, questions.order) {}

  /// The solver and the diagrams take turns of growing length, and each goes on where it stopped. A solver cannot
  /// always stop in time, so after a long turn of it the diagrams begin, and get as long.
  std::optional<Failure> answer(std::size_t number, const Budget& budget) {
    constexpr double kFirstTurnSeconds = 0.003, kLongTurnSeconds = 0.3;
    constexpr double kDiagramsShare = 4;  // What a solver does not answer soon, it seldom answers first.
    const Question& question = questions_.list[number];
    bool diagrams_may_help = choice_ == SolverChoice::Any && questions_.order.size() < Diagrams::kMostLevels;
    diagrams_turn_ = diagrams_turn_ || last_solver_turn_.count() > kLongTurnSeconds;
    for (double seconds = kFirstTurnSeconds; diagrams_may_help; seconds *= 1.5, diagrams_turn_ = !diagrams_turn_) {
      if (diagrams_turn_) seconds = std::max(seconds, last_solver_turn_.count());
      const Budget turn(diagrams_turn_ ? kDiagramsShare * seconds : seconds, &budget);
      try {
        if (!diagrams_turn_) return ask_solver(number, turn);
        if (by_diagrams_.refutes(question.counterexample, question.shown, turn)) return std::nullopt;
        diagrams_may_help = false;
      } catch (const LimitReached&) {
        budget.check();
        if (!turn.spent()) diagrams_may_help = false;
        if (!diagrams_turn_) last_solver_turn_ = Budget::Clock::now() - solver_began_;
      }
    }
    return ask_solver(number, budget);
  }

 private:
  std::optional<Failure> ask_solver(std::size_t number, const Budget& budget) {
    constexpr std::size_t kSpareGates = 2000;
    solver_began_ = Budget::Clock::now();
    const Bit counterexample = questions_.list[number].counterexample;
    const std::vector<std::uint32_t> cone = gates_.cone(counterexample);
    if (!solver_ || solver_->defined_gates() > 2 * cone.size() + kSpareGates)
      solver_.emplace(gates_, make_backend(choice_));
    const bool is_satisfiable = solver_->satisfiable(counterexample, budget);
    last_solver_turn_ = Budget::Clock::now() - solver_began_;
    if (!is_satisfiable) return std::nullopt;
    std::vector<Bit> unknowns;
    for (const std::uint32_t gate : cone) {
      if (gates_.kind(gate) == Kind::Unknown) unknowns.push_back(Bit::of(gate) ^ !solver_->value(Bit::of(gate)));
    }
    return Failure{number, std::move(unknowns)};
  }

  const Gates& gates_;
  const Questions& questions_;
  SolverChoice choice_;
  std::optional<Solver> solver_;
  DiagramProver by_diagrams_;
  Budget::Clock::time_point solver_began_;
  std::chrono::duration<double> last_solver_turn_{4e-6 * gates_.size()};  // At first a guess.
  bool diagrams_turn_ = false;                                            // Whoever answered last begins.
};

}  // namespace

std::optional<Failure> discharge(const Gates& gates, const Questions& questions, const CheckOptions& options,
                                 const Budget& budget) {
  std::atomic<std::size_t> taken = 0;
  const std::size_t count = questions.list.size();
  std::deque<Budget> open;  // For each question. Cancelled once it is refuted.
  while (open.size() < count) open.emplace_back(std::nullopt, &budget);
  // In a second round, an idle thread races for a question that is still open: its diagrams may be further.
  const std::size_t turns = options.solver == SolverChoice::Any ? 2 * count : count;
  const auto work = [&]() -> std::optional<Failure> {
    Answerer answerer(gates, questions, options.solver);
    for (std::size_t turn = taken++; turn < turns; turn = taken++) {
      const std::size_t number = turn % count;
      if (questions.list[number].counterexample == kNo || open[number].spent()) continue;
      try {
        if (auto failure = answerer.answer(number, open[number])) {
          taken = turns;
          return failure;
        }
        open[number].cancel();
      } catch (const LimitReached&) {
        if (!open[number].spent()) throw;
      }
    }
    budget.check();  // If this is spent, questions were skipped that are not refuted.
    return std::nullopt;
  };
  constexpr std::uint32_t kGatesWorthAThread = 5000;
  const std::size_t threads = std::min<std::size_t>({options.threads, count, 1 + gates.size() / kGatesWorthAThread});
  // Each thread builds its own diagrams, which a short check cannot repay.
  std::promise<void> finished;
  const auto join_late = [&, end = finished.get_future().share()] {
    return end.wait_for(std::chrono::milliseconds(80)) == std::future_status::timeout ? work() : std::nullopt;
  };
  std::vector<std::future<std::optional<Failure>>> others;
  while (others.size() + 1 < threads) others.push_back(std::async(std::launch::async, join_late));
  std::optional<Failure> first = work();
  finished.set_value();
  for (auto& other : others) {
    std::optional<Failure> failure = other.get();
    if (failure && (!first || failure->question < first->question)) first = std::move(failure);
  }
  return first;
}

}  // namespace finis::oracle
