#include "core/game/zielonka.h"

#include <bit>

#include "core/dd/fold.h"
#include "core/game/attractor.h"

namespace finis::game {
namespace {

bool holds_if_all_recur(Bdd condition) {
  while (!condition.is_constant()) condition = condition.high();
  return condition.is_true();
}

}  // namespace

Zielonka::Zielonka(Arena& arena, Signal condition, bool record) : arena_(arena), manager_(arena.manager()), record_(record) {
  condition_ = condition_of(condition);
}

Bdd Zielonka::condition_of(Signal signal) {
  if (signal.is_constant()) return manager_.constant(signal.negated());
  if (signal.negated()) return !condition_of(!signal);
  if (const auto known = conditions_.find(signal); known != conditions_.end()) return known->second;
  std::vector<Bdd> parts;
  for (const Signal operand : arena_.system().circuit().operands(signal.gate())) parts.push_back(condition_of(operand));
  if (!parts.empty()) return conditions_[signal] = dd::conjunction(std::move(parts), manager_.constant(true));
  marks_.push_back(arena_.steps(arena_.system().ltl().future_at(signal).meaning));
  return conditions_[signal] = manager_.variable(static_cast<Level>(marks_.size() - 1));
}

Zielonka::Result Zielonka::solve(const Bdd& won) { return solve(condition_, {manager_.constant(false), won}, 0); }

// A step in `won` decides the play at once; all others are open.
Zielonka::Result Zielonka::solve(Bdd condition, const PerPlayer<Bdd>& won, std::size_t depth) {
  const Bdd open = arena_.universe() - (won.agent | won.environment);
  for (const Level mark : condition.support()) {
    const bool absent = !open.meets(marks_[mark]);
    if (absent || open.implies(marks_[mark])) condition = manager_.cofactor(condition, mark, !absent);
  }
  const bool holds = holds_if_all_recur(condition);
  const Player stayer = holds ? Player::Environment : Player::Agent;
  if (condition.is_constant()) return solve_leaf(stayer, won, open);

  // The stayer wins by seeing, again and again, a mark that each child lacks. Its region shrinks until it can do so, or
  // else win the child's own game, for every child.
  const Player leaver = opponent_of(stayer);
  const std::vector<std::vector<Level>> children = children_of(condition, holds);
  const Plan empty{manager_.constant(false), {}};
  Result result{{}, {empty, empty}};
  Bdd kept = arena_.universe();
  for (std::size_t child = 0, calm = 0; calm < children.size(); child = (child + 1) % children.size()) {
    Bdd seen = manager_.constant(false);
    Bdd lacking = condition;
    for (const Level mark : children[child]) {
      seen |= marks_[mark];
      lacking = manager_.cofactor(lacking, mark, false);
    }
    const Bdd stays = open & arena_.into(kept);
    PerPlayer<Bdd> decided;
    decided[stayer] = (won[stayer] | (stays & seen)) & kept;
    decided[leaver] = won[leaver] | (open - stays) | !kept;
    Result inner = solve(lacking, decided, depth + 1);
    const Bdd lost = kept & inner.region[leaver];
    kept -= lost;
    calm = lost.is_false() ? calm + 1 : 0;
    if (!record_) continue;
    if (calm == 0) {
      include(result.plan[leaver], lost, inner.plan[leaver]);
      result.plan[stayer] = empty;
      continue;
    }
    Plan& part = inner.plan[stayer];
    if (children.size() > 1) {
      part.advance.resize(std::max(part.advance.size(), depth + 1), empty.good);
      part.advance[depth] = seen;
    }
    include(result.plan[stayer], turn_of(child, children.size(), depth), part);
  }
  result.region[stayer] = kept;
  result.region[leaver] = arena_.universe() - kept;
  return result;
}

Zielonka::Result Zielonka::solve_leaf(Player stayer, const PerPlayer<Bdd>& won, const Bdd& open) {
  const Player leaver = opponent_of(stayer);
  const Attractor left = attract(arena_, leaver, won[leaver], open, {.record = record_});
  Result result;
  result.region[leaver] = left.region;
  result.region[stayer] = arena_.universe() - left.region;
  if (record_) {
    result.plan[leaver].good = left.progress;
    result.plan[stayer].good = (won[stayer] | (open - arena_.into(left.region))) - left.region;
  }
  return result;
}

// The least sets of marks whose absence turns the verdict.
std::vector<std::vector<Level>> Zielonka::children_of(const Bdd& condition, bool holds) {
  std::vector<std::vector<Level>> children;
  for (Bdd turned = holds ? !condition : condition; !turned.is_false();) {
    std::vector<Level>& absent = children.emplace_back();
    Bdd one_recurs = manager_.constant(false);
    for (Bdd rest = turned; !rest.is_constant();) {
      if (rest.high().is_false()) {
        absent.push_back(rest.level());
        one_recurs |= manager_.variable(rest.level());
      }
      rest = rest.high().is_false() ? rest.low() : rest.high();
    }
    turned &= one_recurs;
  }
  return children;
}

// The spare values of the counter count for the last child.
Bdd Zielonka::turn_of(std::size_t child, std::size_t children, std::size_t depth) {
  const std::size_t bits = std::bit_width(children - 1);
  if (counters_.size() <= depth) counters_.resize(depth + 1);
  std::vector<Level>& counter = counters_[depth];
  while (counter.size() < bits) {
    if (memory_used_ == Arena::kMemoryBits) throw LimitReached("a strategy needs too much memory for the assumption");
    counter.push_back(Arena::kFirstMemory + 2 * memory_used_++);
  }
  Bdd turn = manager_.constant(true);
  for (std::size_t bit = 0; bit < bits; ++bit) {
    const Bdd set = manager_.variable(counter[bit]);
    if ((child >> bit & 1U) != 0) {
      turn &= set;
    } else {
      turn = child + 1 == children ? turn | set : turn - set;
    }
  }
  return turn;
}

void Zielonka::include(Plan& whole, const Bdd& where, const Plan& part) {
  whole.good |= where & part.good;
  whole.advance.resize(std::max(whole.advance.size(), part.advance.size()), manager_.constant(false));
  for (std::size_t depth = 0; depth < part.advance.size(); ++depth) whole.advance[depth] |= where & part.advance[depth];
}

}  // namespace finis::game
