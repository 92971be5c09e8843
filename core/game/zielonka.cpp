#include "core/game/zielonka.h"

#include <bit>

#include "core/game/attractor.h"

namespace finis::game {

Zielonka::Zielonka(Arena& arena, Signal condition, bool record)
    : arena_(arena),
      manager_(arena.manager()),
      record_(record),
      condition_(arena.system().circuit(), condition, manager_) {
  for (const Signal recurs : condition_.recurrences)
    marks_.push_back(arena.steps(arena.system().ltl().future_at(recurs).meaning));
}

Zielonka::Result Zielonka::solve(const Bdd& won) {
  return solve(condition_.diagram, {manager_.constant(false), won}, 0);
}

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
  const std::vector<std::vector<Level>> children = least_absences(holds ? !condition : condition);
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

// The spare values of the counter count for the last child.
Bdd Zielonka::turn_of(std::size_t child, std::size_t children, std::size_t depth) {
  const std::size_t bits = std::bit_width(children - 1);
  const std::vector<Level>& counter = arena_.counter(depth, bits);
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
