// With the first player's variables on top, the diagram of a residual is itself a piece of the game: a node that tests
// a variable is its owner's choice, and the first node below the variables is what remains after the step. That game is
// solved locally, after Liu and Smolka: the environment tries one choice at a time, and the next only if that one
// loses.
#include "core/automata/search.h"

#include <deque>

#include "core/automata/automaton.h"

namespace finis::automata {
namespace {

// The signals that `root` reads in any step, each in the polarities that help to make it true.
std::set<Signal> helpers_of(const logic::Ltl& ltl, Signal root) {
  const logic::Circuit& circuit = ltl.circuit();
  std::set<Signal> found;
  for (std::vector<Signal> pending{root}; !pending.empty();) {
    const Signal signal = pending.back();
    pending.pop_back();
    if (!found.insert(signal).second) continue;
    const logic::Gate kind = circuit.kind(signal.gate());
    if (kind == logic::Gate::Future) pending.push_back(ltl.future_at(signal).meaning ^ signal.negated());
    if (kind == logic::Gate::Ite) pending.push_back(circuit.operands(signal.gate())[0] ^ !signal.negated());
    for (const Signal operand : circuit.operands(signal.gate())) pending.push_back(operand ^ signal.negated());
  }
  return found;
}

class Search {
 public:
  Search(System& system, dd::Manager& manager, const Spec& spec, Ref goal)
      : manager_(manager), progression_(system, manager, {.spelt_out = true}) {
    const std::set<Signal> helpers = helpers_of(system.ltl(), system.ltl().now(goal));
    for (const Player player : {spec.first_player(), opponent_of(spec.first_player())}) {
      for (std::uint32_t index = 0; index < spec.variables.size(); ++index) {
        const Signal variable = system.circuit().variable(index);
        const bool helps = helpers.contains(variable);
        const bool harms = helpers.contains(!variable);
        if (spec.variables[index].owner != player || (!helps && !harms)) continue;
        const Bdd atom = progression_.residual(system.ltl().local(variable));
        owners_.push_back(player);
        if (helps && harms) continue;
        // A variable that only helps or only harms has one best value for its owner.
        const bool best = helps == (player == Player::Agent);
        fixed_.emplace_back(player, best ? atom : !atom);
        progression_.fix(variable, best);
      }
    }
    root_ = &vertex_of(progression_.residual(goal));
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
  Bounds label_for(Player winner) {
    const Bdd lost = manager_.constant(winner != Player::Agent);
    Bdd keeps_fixed = manager_.constant(true);
    for (auto literal = fixed_.rbegin(); literal != fixed_.rend(); ++literal) {
      if (literal->first == winner) keeps_fixed &= literal->second;
    }
    std::unordered_map<std::uint32_t, std::pair<Bdd, Vertex*>> states;
    const auto state_of = [&](Vertex& vertex) {
      const Bdd state = keeps_fixed.ite(vertex.residual, lost);
      return states.try_emplace(state.id(), state, &vertex).first->second.first;
    };
    std::unordered_map<const Vertex*, Bdd> known;
    const auto moves = [&](const auto& self, Vertex& vertex) -> Bdd {
      if (!is_choice(vertex.residual))
        return progression_.at_last(vertex.residual).is_true() ? lost : state_of(step_from(vertex));
      if (const auto place = known.find(&vertex); place != known.end()) return place->second;
      const Bdd test = manager_.variable(vertex.residual.level() - Progression::kFirstAtom);
      if (owner_of(vertex.residual) != winner) {
        return known[&vertex] = test.ite(self(self, *vertex.options.back()), self(self, *vertex.options.front()));
      }
      const bool is_high = vertex.chosen->residual == vertex.residual.high();
      return known[&vertex] = (is_high ? test : !test).ite(self(self, *vertex.chosen), lost);
    };
    const auto successors = [&](const Bdd& state) {
      if (state == lost) return lost;
      return progression_.successors(keeps_fixed).ite(moves(moves, *states.at(state.id()).second), lost);
    };
    const Automaton automaton(progression_, state_of(*root_), {.successors = successors});
    const Signal label = automaton.select([&](const Bdd& state) { return progression_.label(state); });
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
  std::vector<std::pair<Player, Bdd>> fixed_;
  std::unordered_map<std::uint32_t, Vertex> vertices_;
  Vertex* root_ = nullptr;
  std::deque<Vertex*> queue_;
};

}  // namespace

std::optional<Bounds> search_forwards(System& system, dd::Manager& manager, const Spec& spec, Ref goal,
                                      std::uint64_t effort, std::optional<Player> wanted) {
  std::optional<Search> search;
  const auto winner = manager.within(effort, [&] { return search.emplace(system, manager, spec, goal).solve(); });
  if (!winner || wanted.value_or(*winner) != *winner) return std::nullopt;
  return search->label_for(*winner);
}

}  // namespace finis::automata
