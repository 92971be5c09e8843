// With the first player's variables on top, the diagram of a residual is itself a piece of the game: a node that tests
// a variable is its owner's choice, and the first node below the variables is what remains after the step. That game is
// solved locally, after Liu and Smolka: the environment tries one choice at a time, and the next only if that one
// loses.
#include "core/automata/search.h"

#include <deque>

#include "core/automata/abstraction.h"
#include "core/automata/automaton.h"
#include "core/dd/fold.h"

namespace finis::automata {
namespace {

class Search {
 public:
  Search(System& system, dd::Manager& manager, const Spec& spec, const Abstraction::Goal& goal)
      : manager_(manager), progression_(system, manager, {.spelt_out = true}) {
    for (const Player player : {spec.first_player(), opponent_of(spec.first_player())}) {
      for (std::uint32_t index = 0; index < spec.variables.size(); ++index) {
        if (spec.variables[index].owner != player) continue;
        progression_.residual(system.ltl().local(system.circuit().variable(index)));
        owners_.push_back(player);
      }
    }
    for (const Signal literal : goal.kept_true)
      kept_true_.push_back(progression_.residual(system.ltl().local(literal)));
    root_ = &vertex_of(progression_.residual(goal.formula));
  }

  Player solve() {
    for (queue_.push_back(root_); !queue_.empty() && !root_->is_won;) {
      Vertex& vertex = *queue_.front();
      queue_.pop_front();
      if (vertex.is_won || (&vertex != root_ && std::ranges::all_of(vertex.waiting, &Vertex::is_won))) {
        vertex.waiting.clear();
      } else {
        examine(vertex);
      }
    }
    return root_->is_won ? Player::Agent : Player::Environment;
  }

  // The automaton of the winner's strategy. Wherever the winner departs from that, it counts as having lost.
  Bounds label_for(Player winner, Ref goal, Abstraction& abstraction) {
    const Bdd lost = manager_.constant(winner != Player::Agent);
    const Bdd keeps_fixed = dd::conjunction(kept_true_, manager_.constant(true));
    // Any other state is what remained after the last step.
    const Bdd first = manager_.variable(Progression::kFirstSpare);
    std::unordered_map<const Vertex*, Bdd> known;
    const auto moves = [&](const auto& self, Vertex& vertex) -> Bdd {
      if (!is_choice(vertex.residual)) return progression_.at_last(vertex.residual).is_true() ? lost : vertex.residual;
      if (const auto place = known.find(&vertex); place != known.end()) return place->second;
      const Bdd test = manager_.variable(vertex.residual.level() - Progression::kFirstAtom);
      if (owner_of(vertex.residual) != winner) {
        return known[&vertex] = test.ite(self(self, *vertex.options.back()), self(self, *vertex.options.front()));
      }
      const bool is_high = vertex.chosen->residual == vertex.residual.high();
      return known[&vertex] = (is_high ? test : !test).ite(self(self, *vertex.chosen), lost);
    };
    const auto successors = [&](const Bdd& state) {
      if (state.is_constant()) return state;
      Vertex& vertex = state == first ? *root_ : step_from(vertex_of(state));
      return progression_.successors(keeps_fixed).ite(moves(moves, vertex), lost);
    };
    const Automaton automaton(progression_, first, {.successors = successors});
    System& system = progression_.system();
    const Signal label = automaton.select([&](const Bdd& state) {
      if (state.is_constant()) return Signal::constant(state.is_true());
      const Signal truth = state == first ? system.ltl().now(goal) : abstraction.meaning(progression_.label(state));
      return system.circuit().ite(progression_.label(keeps_fixed), truth, progression_.label(lost));
    });
    return winner == Player::Agent ? Bounds{label, logic::kTrue} : Bounds{logic::kFalse, label};
  }

 private:
  static constexpr float kHopeless = 1e30F;

  struct Vertex {
    Bdd residual;
    std::vector<Vertex*> options{};  // Low before high, without one that is surely worse. Or else the next step.
    std::vector<Vertex*> waiting{};  // Those to be examined again when it is won. Without any, it is not under way.
    Vertex* chosen = nullptr;
    float cost = 0;  // A guess at how many new steps the environment must explore to win here.
    bool is_won = false;
    bool is_probed = false;  // For a win by ending with the next step.
  };

  [[nodiscard]] bool is_choice(const Bdd& residual) const {
    return residual.level() - Progression::kFirstAtom < owners_.size();
  }
  [[nodiscard]] Player owner_of(const Bdd& choice) const { return owners_[choice.level() - Progression::kFirstAtom]; }

  Vertex& vertex_of(const Bdd& residual) {
    const auto [place, fresh] = vertices_.try_emplace(residual.id(), Vertex{residual});
    Vertex& vertex = place->second;
    if (!fresh) return vertex;
    if (!is_choice(residual)) {
      vertex.is_won = progression_.at_last(residual).is_true();
      vertex.cost = vertex.is_won ? kHopeless : residual.is_false() ? 0 : 1;
      return vertex;
    }
    const Bdd low = residual.low();
    const Bdd high = residual.high();
    const bool is_agent = owner_of(residual) == Player::Agent;
    if (!(is_agent ? low.implies(high) : high.implies(low))) vertex.options.push_back(&vertex_of(low));
    if (!(is_agent ? high.implies(low) : low.implies(high))) vertex.options.push_back(&vertex_of(high));
    vertex.cost = is_agent ? 0 : kHopeless;
    for (const Vertex* option : vertex.options)
      vertex.cost = is_agent ? vertex.cost + option->cost : std::min(vertex.cost, option->cost);
    choose(vertex);
    return vertex;
  }

  [[nodiscard]] bool is_agents(const Vertex& vertex) const {
    return !is_choice(vertex.residual) || owner_of(vertex.residual) == Player::Agent;
  }

  void choose(Vertex& vertex) const {
    const auto risk = [](const Vertex* option) {
      return std::tuple(option->is_won, option->waiting.empty() ? option->cost : 0);
    };
    vertex.chosen = is_agents(vertex) ? std::ranges::max(vertex.options, {}, &Vertex::is_won)
                                      : std::ranges::min(vertex.options, {}, risk);
    vertex.is_won = vertex.chosen->is_won;
  }

  Vertex& step_from(Vertex& vertex) {
    if (vertex.options.empty()) vertex.options.push_back(&vertex_of(progression_.successors(vertex.residual)));
    vertex.cost = 0;
    return *vertex.options[0];
  }

  // All that is cheap goes to the front of the queue, so steps are taken last, and breadth first.
  void examine(Vertex& vertex) {
    if (is_choice(vertex.residual) || std::exchange(vertex.is_probed, true)) {
      if (vertex.options.empty()) step_from(vertex);
      choose(vertex);
    } else {
      vertex.is_won = vertex_of(progression_.at_last_after_step(vertex.residual)).is_won;
      if (!vertex.is_won) queue_.push_back(&vertex);
    }
    if (vertex.is_won) {
      queue_.insert(queue_.begin(), vertex.waiting.begin(), vertex.waiting.end());
      return;
    }
    for (Vertex* option : vertex.options) {
      if (!is_agents(vertex) && option != vertex.chosen) continue;
      if (option->waiting.empty()) queue_.push_front(option);
      option->waiting.push_back(&vertex);
    }
  }

  dd::Manager& manager_;
  Progression progression_;
  std::vector<Player> owners_;  // Of the variables, which are the first atoms.
  std::vector<Bdd> kept_true_;
  std::unordered_map<std::uint32_t, Vertex> vertices_;
  Vertex* root_ = nullptr;
  std::deque<Vertex*> queue_;
};

}  // namespace

std::optional<Bounds> search_forwards(System& system, dd::Manager& manager, const Spec& spec, Ref goal,
                                      std::uint64_t effort, std::optional<Player> wanted) {
  struct Attempt {
    Player player;
    Abstraction* abstraction;
    std::size_t operators;
  };
  std::deque<Abstraction> abstractions;
  std::deque<Attempt> attempts;
  for (const Player player : {Player::Agent, Player::Environment}) {
    if (wanted.value_or(player) == player)
      attempts.push_back({player, &abstractions.emplace_back(system, spec, goal, player), 1});
  }
  for (; !attempts.empty(); attempts.pop_front()) {
    const auto [player, abstraction, operators] = attempts.front();
    const Abstraction::Goal simpler = abstraction->with_operators(operators);
    std::optional<Search> search;
    const std::optional<Player> winner =
        manager.within(effort, [&] { return search.emplace(system, manager, spec, simpler).solve(); });
    if (winner == player) return search->label_for(player, goal, *abstraction);
    // The whole goal can be easier than a part, whose residuals do not cancel out.
    if (!simpler.is_exact)
      attempts.push_back({player, abstraction, winner ? operators + (operators + 1) / 2 : SIZE_MAX});
  }
  return std::nullopt;
}

}  // namespace finis::automata
