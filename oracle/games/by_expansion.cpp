// Counterexample-guided expansion, after Janota, Klieber, Marques-Silva and Clarke (SAT 2012). The player to move
// keeps a tree of the opponent's replies that have beaten it, and asks a SAT solver for moves that beat them all.

#include <algorithm>
#include <map>
#include <optional>

#include "oracle/games/qbf.h"
#include "oracle/sat/cone.h"
#include "oracle/sat/solver.h"

namespace finis::oracle {
namespace {

/// Looks for values of one block with which its player makes a matrix true.
class MoveSearch {
 public:
  /// The matrix is `matrix` of `from`, with the unknowns of earlier blocks set as `earlier` has them.
  MoveSearch(const Gates& from, Bit matrix, std::uint32_t block, const std::function<bool(Bit)>& earlier,
             const Budget& budget)
      : budget_(budget) {
    Copy copy(from, gates_, kAnySort, [&](std::uint32_t gate) {
      if (from.index(gate) < block) return Bit::constant(earlier(Bit::of(gate)));
      return copies_[gate] = gates_.unknown(kOutput, from.index(gate));
    });
    const Bit own = copy(matrix);
    if (own.gate() == 0) {
      decided_ = own == kYes;
    } else {
      solver_.emplace(gates_, make_cms_backend());
      add_branch(own, block + 1);
    }
  }

  bool finds_move() {
    if (!solver_) return decided_;
    while (solver_->satisfiable(std::span<const Bit>(), budget_)) {
      if (!refute_candidate()) return true;
    }
    return false;
  }

  /// The move that was found, by the gate of an unknown in `from`.
  [[nodiscard]] bool move(std::uint32_t gate) const {
    const auto found = copies_.find(gate);
    return solver_ && found != copies_.end() && solver_->value(found->second);
  }

 private:
  /// What is left of the game after some replies. The opponent moves next, in `block`.
  struct Branch {
    Bit matrix;
    std::uint32_t block;
    std::vector<Bit> chosen;                 // The player's unknowns in earlier blocks.
    std::optional<std::vector<bool>> proof;  // Values of those that are known to win it.
  };

  // No two branches share an unknown that is still to be played, so the solver may hope for the best of each.
  void add_branch(Bit matrix, std::uint32_t block) {
    solver_->require(matrix);
    Branch branch{matrix, block, {}, {}};
    bool opponent_has_a_say = false;
    for (const std::uint32_t unknown : unknowns_of(gates_, matrix)) {
      const std::uint32_t its_block = gates_.index(unknown);
      if (its_block < block) branch.chosen.push_back(Bit::of(unknown));
      opponent_has_a_say = opponent_has_a_say || (its_block >= block && (its_block - block) % 2 == 0);
    }
    if (opponent_has_a_say) branches_.push_back(std::move(branch));
  }

  // A branch comes after the one that it grew from, and is tried before it. So no reply is found twice.
  bool refute_candidate() {
    const auto candidate = [&](Bit unknown) { return solver_->value(unknown); };
    for (std::size_t number = branches_.size(); number-- > 0;) {
      Branch& branch = branches_[number];
      std::vector<bool> values;
      for (const Bit unknown : branch.chosen) values.push_back(candidate(unknown));
      if (branch.proof == values) continue;
      const std::uint32_t block = branch.block;
      MoveSearch reply(gates_, !branch.matrix, block, candidate, budget_);
      if (!reply.finds_move()) {
        branch.proof = std::move(values);
        continue;
      }
      Copy after_reply(gates_, gates_, kAnySort, [&](std::uint32_t gate) {
        if (gates_.index(gate) == block) return Bit::constant(reply.move(gate));
        return gates_.index(gate) < block ? Bit::of(gate) : gates_.unknown(kOutput, gates_.index(gate));
      });
      add_branch(after_reply(branch.matrix), block + 2);
      return true;
    }
    return false;
  }

  const Budget& budget_;
  Gates gates_;
  std::map<std::uint32_t, Bit> copies_;
  std::optional<Solver> solver_;  // None if the matrix is constant.
  bool decided_ = false;
  std::vector<Branch> branches_;
};

}  // namespace

bool decide_by_expansion(const Qbf& qbf, const Budget& budget) {
  return MoveSearch(qbf.gates, qbf.matrix, 0, {}, budget).finds_move();
}

}  // namespace finis::oracle
