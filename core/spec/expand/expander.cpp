#include "core/spec/expand/expander.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace finis::reading {

Expander::Global& Expander::add_global(std::string_view name, Place place) {
  const auto [entry, is_new] = globals_.try_emplace(name);
  if (!is_new) place.fail(fmt::format("{} is already declared at {}", cited(name), entry->second.place.describe()));
  entry->second.place = place;
  return entry->second;
}

void Expander::define(std::string_view name, Place place, Value value) {
  add_global(name, place).value = std::move(value);
}

void Expander::define(std::string_view name, Place place, std::vector<std::string_view> parameters, const Expr& body) {
  Global& global = add_global(name, place);
  global.parameters = std::move(parameters);
  global.body = &body;
}

Value Expander::evaluate(const Expr& expr, const Scope* scope) {
  builder_.spend(1, expr.place);
  if (++nesting_ > kMaxNesting) expr.place.fail(fmt::format("this is nested deeper than the limit of {}", kMaxNesting));
  Value value = dispatch(expr, scope);
  --nesting_;
  return value;
}

Value Expander::dispatch(const Expr& expr, const Scope* scope) {
  switch (expr.kind) {
    case Expr::Kind::Number:
      return parse_number(expr.text, expr.place);
    case Expr::Kind::Name:
      return look_up(expr, scope);
    case Expr::Kind::Operator:
      return apply_operator(expr, scope);
    case Expr::Kind::Temporal:
      return temporal(expr, scope);
    case Expr::Kind::Index:
      return element(expr, scope);
    case Expr::Kind::Call:
      return call(expr, scope);
    case Expr::Kind::Cases:
      return first_case(expr, scope);
    case Expr::Kind::Range:
    case Expr::Kind::Set:
      return range(expr, scope);
    case Expr::Kind::Big:
      return big(expr, scope);
    default:
      expr.place.fail("only wsum takes arguments of the form 'weight: formula'");
  }
}

Formula Expander::formula(const Expr& expr, const Scope* scope) {
  return to_formula(evaluate(expr, scope), expr.place);
}

std::int64_t Expander::integer(const Expr& expr, const Scope* scope) {
  return to_integer(evaluate(expr, scope), expr.place);
}

Formula Expander::to_formula(const Value& value, Place place) {
  if (const auto* formula = value.as<Formula>()) return builder_.within_depth(*formula, place);
  if (const auto* truth = value.as<bool>()) return *truth ? Formulas::kTrue : Formulas::kFalse;
  if (const auto* varying = value.as<Value::Varying>(); varying != nullptr && (*varying)->is_boolean) {
    return builder_.within_depth((*varying)->summands[0].formula, place);
  }
  if (!value.is_number()) fail_kind(value, "a formula", place);
  const Rational number = to_number(value, place);
  if (number < 0 || number > 1) fail_kind(value, "a formula or a number in [0, 1]", place);
  return spec_.formulas.number(number);
}

void Expander::fail_unknown(const Expr& expr, const Scope* scope, std::vector<std::string_view> known) const {
  for (; scope != nullptr; scope = scope->outer) known.push_back(scope->name);
  for (const auto& entry : globals_) known.push_back(entry.first);
  std::string hint = suggestion(expr.text, known);
  if (expr.text.size() == 1 && std::string_view("YHO").find(expr.text) != std::string_view::npos) {
    hint = "; past operators are not supported";
  }
  expr.place.fail(fmt::format("{} is not declared{}", cited(expr.text), hint));
}

Value Expander::look_up(const Expr& expr, const Scope* scope) {
  for (const Scope* binding = scope; binding != nullptr; binding = binding->outer) {
    if (binding->name == expr.text) return binding->value;
    builder_.spend(1, expr.place);
  }
  auto found = globals_.find(expr.text);
  if (found == globals_.end() && on_unknown_name) {
    on_unknown_name(expr);
    found = globals_.find(expr.text);
  }
  if (found == globals_.end()) fail_unknown(expr, scope, {});
  Global& global = found->second;
  if (global.value) return *global.value;
  if (global.body == nullptr || !global.parameters.empty()) expr.place.fail(cited(expr.text) + " needs arguments");
  if (global.being_evaluated) expr.place.fail(cited(expr.text) + " is defined in terms of itself");
  global.being_evaluated = true;
  return global.value.emplace(evaluate(*global.body));
}

Value Expander::element(const Expr& expr, const Scope* scope) {
  const Value base = evaluate(expr[0], scope);
  if (base.as<const Array*>() == nullptr) fail_kind(base, "an array", expr.place);
  const Array& array = **base.as<const Array*>();
  const std::int64_t index = integer(expr[1], scope);
  const std::int64_t last = array.first_index + (std::ssize(array.elements) - 1);
  if (index < array.first_index || index > last) {
    expr[1].place.fail(fmt::format("the index {} is outside {}, whose indices are {}..{}", index, cited(array.name),
                                   array.first_index, last));
  }
  return array.elements[static_cast<std::size_t>(index - array.first_index)];
}

Value Expander::range(const Expr& expr, const Scope* scope) {
  std::vector<Value> elements;
  for (const Expr* operand : expr.operands) elements.push_back(evaluate(*operand, scope));
  if (expr.kind == Expr::Kind::Set) return set_of(std::move(elements), expr.place);
  const mpz_class first = to_integer(elements.front(), expr[0].place);
  const mpz_class last = to_integer(elements.back(), expr.operands.back()->place);
  const mpz_class stride = elements.size() == 3 ? mpz_class(to_integer(elements[1], expr[1].place) - first) : 1;
  if (stride == 0) expr.place.fail("the first two numbers of a range must differ");
  const mpz_class count = (last - first + stride) / stride;
  if (count > kMaxElements)
    expr.place.fail(fmt::format("this range has more than the limit of {} numbers", kMaxElements));
  elements.clear();
  for (mpz_class next = first; count > elements.size(); next += stride)
    elements.push_back({std::int64_t{next.get_si()}});
  builder_.spend(elements.size(), expr.place);
  return set_of(std::move(elements), expr.place);
}

void Expander::for_each(std::span<const Expr* const> binders, const Scope* scope,
                        const std::function<void(const Scope*)>& visit) {
  if (binders.empty()) {
    visit(scope);
    return;
  }
  const Expr& binder = *binders.front();
  if (binders.size() > kMaxParameters) binder.place.fail(fmt::format("the limit is {} indices", kMaxParameters));
  const Value domain = evaluate(binder[0], scope);
  ++nesting_;
  for (const Value& value : to_set(domain, binder[0].place)) {
    builder_.spend(1, binder.place);
    const Scope inner{binder.text, value, scope};
    for_each(binders.subspan(1), &inner, visit);
  }
  --nesting_;
}

/// Empty if the formula is not made of constants and connectives alone.
std::optional<bool> Expander::constant_truth(Formula formula, Place place) {
  builder_.spend(1, place);
  const Op op = spec_.formulas.op(formula);
  if (op == Op::False || op == Op::True) return op == Op::True;
  if (op < Op::Not || op > Op::Xor) return std::nullopt;
  std::vector<bool> truths;
  for (const Formula operand : spec_.formulas.operands(formula)) {
    const std::optional<bool> truth = constant_truth(operand, place);
    if (!truth) return std::nullopt;
    truths.push_back(*truth);
  }
  const auto holding = std::count(truths.begin(), truths.end(), true);
  if (op == Op::Not) return holding == 0;
  if (op == Op::And) return holding == std::ssize(truths);
  if (op == Op::Or) return holding > 0;
  if (op == Op::Implies) return !truths[0] || truths[1];
  return (holding == 1) == (op == Op::Xor);
}

Value Expander::first_case(const Expr& expr, const Scope* scope) {
  const Expr* fallback = nullptr;
  for (const Expr* pair : expr.operands) {
    const Expr& guard = (*pair)[0];
    std::deque<Scope> bindings;
    const Scope* inner = scope;
    if (guard.kind == Expr::Kind::Name && guard.text == "otherwise") {
      if (fallback == nullptr) fallback = pair;
      continue;
    }
    const std::optional<bool> holds = guard.is(Tok::Match)
                                          ? matches(guard[1], formula(guard[0], scope), inner, bindings)
                                          : constant_truth(formula(guard, scope), guard.place);
    if (!holds) guard.place.fail("a guard cannot depend on a signal");
    if (*holds) return evaluate((*pair)[1], inner);
  }
  if (fallback == nullptr) expr.place.fail("none of these cases applies");
  return evaluate((*fallback)[1], scope);
}

bool Expander::matches(const Expr& pattern, Formula formula, const Scope*& scope, std::deque<Scope>& bindings) {
  if (pattern.kind == Expr::Kind::Name) {
    scope = &bindings.emplace_back(Scope{pattern.text, {formula}, scope});
    return true;
  }
  std::optional<Op> op = op_of(pattern.op);
  const bool is_plain =
      pattern.kind == Expr::Kind::Operator || (pattern.kind == Expr::Kind::Temporal && pattern.operands.size() == 1);
  if (!op || !is_plain) pattern.place.fail("a pattern is made of names, connectives and temporal operators");
  if (op == Op::WeakNext && pattern.next == Expr::Next::Strong) op = Op::StrongNext;
  // `a && b && c` is `(a && b) && c`, so operands are matched from the right.
  for (std::size_t left = pattern.operands.size(); spec_.formulas.op(formula) == op; --left) {
    if (left == 0) return true;
    const std::span<const Formula> operands = spec_.formulas.operands(formula);
    const Formula last = operands.back();
    if (left == 1) return matches(pattern[0], last, scope, bindings);
    builder_.spend(operands.size(), pattern.place);
    formula = operands.size() == 2 ? operands[0] : spec_.formulas.make(*op, operands.first(operands.size() - 1));
    if (!matches(pattern[left - 1], last, scope, bindings)) return false;
    if (left == 2) return matches(pattern[0], formula, scope, bindings);
  }
  return false;
}

}  // namespace finis::reading
