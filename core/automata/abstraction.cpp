// Every rewriting here is one that the kernel can follow step by step. So `true W a` may become true only where that
// harms the player: to see that it is true would take an induction. Elsewhere it stays, but what it absorbs is dropped.
#include "core/automata/abstraction.h"

#include <deque>

namespace finis::automata {
namespace {

using logic::Gate;
using Kind = logic::Ltl::Kind;

bool is_operator(Kind kind) { return kind == Kind::Next || kind == Kind::Until; }

// The signals that `root` reads in any step, each in the polarities that help to make it true.
std::set<Signal> helpers_of(const logic::Ltl& ltl, Signal root) {
  const logic::Circuit& circuit = ltl.circuit();
  std::set<Signal> found;
  for (std::vector<Signal> pending{root}; !pending.empty();) {
    const Signal signal = pending.back();
    pending.pop_back();
    if (!found.insert(signal).second) continue;
    const Gate kind = circuit.kind(signal.gate());
    if (kind == Gate::Future) pending.push_back(ltl.future_at(signal).meaning ^ signal.negated());
    if (kind == Gate::Ite) pending.push_back(circuit.operands(signal.gate())[0] ^ !signal.negated());
    for (const Signal operand : circuit.operands(signal.gate())) pending.push_back(operand ^ signal.negated());
  }
  return found;
}

// Adds about `most` operators, breadth first. Returns whether no other one matters.
bool add_outermost(const logic::Ltl& ltl, Ref goal, std::size_t most, std::set<Ref>& operators) {
  std::set<Ref> seen;
  for (std::deque<Ref> open{goal.positive()}; !open.empty();) {
    const Ref formula = open.front();
    open.pop_front();
    if (!seen.insert(formula).second) continue;
    const logic::Ltl::Node& node = ltl[formula];
    if (is_operator(node.kind) && operators.size() >= most) return false;
    if (is_operator(node.kind)) operators.insert(formula);
    // `F G a` says `a` of the last step, and no more.
    if (ltl.is_always(!formula) && ltl.is_always(node.operands[1])) {
      operators.insert(node.operands[1].positive());
      continue;
    }
    for (const Ref operand : node.operands)
      open.insert(is_operator(node.kind) ? open.end() : open.begin(), operand.positive());
  }
  return true;
}

}  // namespace

Abstraction::Abstraction(System& system, const Spec& spec, Ref goal, Player player)
    : system_(system),
      ltl_(system.ltl()),
      spec_(spec),
      player_(player),
      goes_on_(ltl_.next(Ref::constant(true), false, {})),
      whole_{goal, {}},
      meaning_(system.circuit(), system.circuit(), [this](Signal gate) -> std::optional<Signal> {
        if (system_.circuit().kind(gate.gate()) != Gate::Future) return std::nullopt;
        return real_meaning(gate, ltl_.future_at(gate).meaning);
      }) {
  fix_pure_variables(whole_);
}

Abstraction::Goal Abstraction::with_operators(std::size_t most) {
  Goal goal = whole_;
  std::set<Ref> operators;
  goal.is_exact = add_outermost(ltl_, goal.formula, most, operators);
  goal.formula = rewritten(goal.formula, {.operators = std::move(operators)});
  fix_pure_variables(goal);
  return goal;
}

// A variable that only helps or only harms has one best value for its owner. Fixing it may leave others so.
void Abstraction::fix_pure_variables(Goal& goal) {
  constexpr unsigned kMostPasses = 8;
  for (unsigned count = 0; count < kMostPasses; ++count) {
    const std::set<Signal> helpers = helpers_of(ltl_, ltl_.now(goal.formula));
    Pass pass;
    for (const Signal literal : helpers) {
      if (system_.circuit().kind(literal.gate()) != Gate::Variable || helpers.contains(!literal)) continue;
      const Player owner = spec_.variables[system_.circuit().index(literal.gate())].owner;
      const Signal best = literal ^ (owner != Player::Agent);
      pass.values[Signal::of_gate(best.gate())] = !best.negated();
      if (owner == player_) goal.kept_true.push_back(best);
    }
    if (pass.values.empty()) return;
    goal.formula = rewritten(goal.formula, std::move(pass));
  }
}

Ref Abstraction::rewritten(Ref goal, Pass pass) {
  const bool is_agent = player_ == Player::Agent;
  return weakened(goal ^ is_agent, pass) ^ is_agent;
}

// A formula that this one implies, once the variables have their values.
Ref Abstraction::weakened(Ref formula, Pass& pass) {
  if (ltl_.kind(formula) == Kind::Local) return ltl_.local(with_values(ltl_.now(formula), pass));
  if (const auto known = pass.formulas.find(formula); known != pass.formulas.end()) return known->second;
  const logic::Ltl::Node node = ltl_[formula];
  if (is_operator(node.kind) && pass.operators && !pass.operators->contains(formula.positive()) && !is_doomed(formula))
    return pass.formulas[formula] = ltl_.any({goes_on_, ltl_.local(system_.at_last(ltl_.now(formula)))});
  const bool negated = formula.negated();
  std::vector<Ref> operands;
  for (const Ref operand : node.operands) operands.push_back(weakened(operand ^ negated, pass) ^ negated);
  if (is_operator(node.kind)) return pass.formulas[formula] = weakened_operator(formula, std::move(operands));
  if (node.kind == Kind::And) {
    const auto doomed = std::ranges::find_if(operands, [&](Ref operand) { return !negated && is_doomed(operand); });
    return pass.formulas[formula] = doomed != operands.end() ? *doomed : ltl_.all(operands) ^ negated;
  }
  const Ref may_hold = weakened(node.operands[0], pass);
  const Ref may_fail = weakened(!node.operands[0], pass);
  const Ref then = operands[1] ^ negated;
  const Ref otherwise = operands[2] ^ negated;
  return pass.formulas[formula] = may_hold == !may_fail
                                      ? ltl_.ite(may_hold, then, otherwise)
                                      : ltl_.any({ltl_.all({may_hold, then}), ltl_.all({may_fail, otherwise})});
}

// Whether it is false on every finite trace, as far as its constants tell.
bool Abstraction::is_doomed(Ref formula) {
  if (ltl_.kind(formula) == Kind::Local || ltl_.kind(formula) == Kind::Ite) return formula == Ref::constant(false);
  if (const auto known = doomed_.find(formula); known != doomed_.end()) return known->second;
  const logic::Ltl::Node& node = ltl_[formula];
  const bool negated = formula.negated();
  const auto fails = [&](Ref operand) { return is_doomed(operand ^ negated); };
  if (node.kind == Kind::And)
    return doomed_[formula] =
               negated ? std::ranges::all_of(node.operands, fails) : std::ranges::any_of(node.operands, fails);
  if (node.kind == Kind::Next) return doomed_[formula] = !negated && fails(node.operands[0]);
  return doomed_[formula] = negated ? fails(node.operands[1]) || (node.weak && fails(node.operands[0]))
                                    : fails(node.operands[1]) && (!node.weak || fails(node.operands[0]));
}

Ref Abstraction::weakened_operator(Ref formula, std::vector<Ref> operands) {
  const Ref model = formula.positive();
  const logic::Ltl::Node node = ltl_[model];
  if (node.kind == Kind::Until) {
    if (operands[0] == Ref::constant(false) || operands[1] == Ref::constant(true))
      return operands[1] ^ formula.negated();
    const bool is_valid = formula.negated() ? !node.weak && operands[1] == Ref::constant(false)
                                            : node.weak && operands[0] == Ref::constant(true);
    if (is_valid) return Ref::constant(true);
    if (formula.negated() && is_doomed(!operands[1])) return !operands[1];
    if (formula.negated() && node.weak && is_doomed(!operands[0])) operands[1] = Ref::constant(false);
    if (!formula.negated() && !node.weak && is_doomed(operands[1])) operands[0] = Ref::constant(true);
  }
  const Ref variant = ltl_.variant(model, operands, node.weak);
  if (variant != model)
    meanings_[ltl_[variant].future] =
        real_meaning(node.future, ltl_.now(node.kind == Kind::Next ? node.operands[0] : model));
  return variant ^ formula.negated();
}

Signal Abstraction::with_values(Signal signal, Pass& pass) {
  if (signal.negated()) return !with_values(!signal, pass);
  if (pass.values.empty() || signal.is_constant()) return signal;
  if (const auto value = pass.values.find(signal); value != pass.values.end()) return Signal::constant(value->second);
  if (const auto known = pass.gates.find(signal); known != pass.gates.end()) return known->second;
  logic::Circuit& circuit = system_.circuit();
  if (circuit.kind(signal.gate()) == Gate::Future) {
    const logic::Future old = ltl_.future_at(signal);
    const Signal meaning = with_values(old.meaning, pass);
    if (meaning == old.meaning) return pass.gates[signal] = signal;
    const Signal future = ltl_.now(ltl_.next(ltl_.local(meaning), old.at_last, {}));
    meanings_[future] = real_meaning(signal, old.meaning);
    return pass.gates[signal] = future;
  }
  std::vector<Signal> operands(circuit.operands(signal.gate()).begin(), circuit.operands(signal.gate()).end());
  if (operands.empty()) return signal;
  for (Signal& operand : operands) operand = with_values(operand, pass);
  return pass.gates[signal] = circuit.kind(signal.gate()) == Gate::And
                                  ? circuit.all(std::move(operands))
                                  : circuit.ite(operands[0], operands[1], operands[2]);
}

Signal Abstraction::real_meaning(Signal future, Signal otherwise) const {
  const auto made_up = meanings_.find(future);
  return made_up != meanings_.end() ? made_up->second : otherwise;
}

}  // namespace finis::automata
