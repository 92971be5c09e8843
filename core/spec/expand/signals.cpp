#include <fmt/core.h>

#include <bit>
#include <unordered_set>
#include <utility>

#include "core/spec/expand/expander.h"

namespace finis::reading {

Formula Expander::add_variable(std::string_view name, Place place, Player owner) {
  if (name == "__alive__" || name == "__SigAlive__" || name == "__seqdone__") {
    place.fail(cited(name) + " is reserved for the signal that ends a trace");
  }
  const Formula variable = spec_.formulas.variable(static_cast<std::uint32_t>(spec_.variables.size()));
  define(name, place, {variable});
  spec_.variables.push_back({std::string(name), owner});
  return variable;
}

void Expander::define_symbols(const Expr& type) {
  if (type.kind != Expr::Kind::Set) return;
  std::unordered_set<std::string_view> seen;
  for (const Expr* name : type.operands) {
    if (name->kind != Expr::Kind::Name)
      name->place.fail("an enumeration lists names; write integers as a range 'a..b'");
    if (!seen.insert(name->text).second) name->place.fail(cited(name->text) + " is listed twice");
    const auto found = globals_.find(name->text);
    const std::optional<Value> known = found == globals_.end() ? std::nullopt : found->second.value;
    if (!known || known->as<Symbol>() == nullptr) define(name->text, name->place, {Symbol{name->text, nullptr}});
  }
}

Value Expander::declare(std::string_view name, Place place, Player owner, std::span<const Indices> dimensions,
                        const Expr* type) {
  if (dimensions.size() > kMaxParameters) place.fail(fmt::format("the limit is {} dimensions", kMaxParameters));
  mpz_class count = 1;
  for (const auto& [first, last] : dimensions) count *= last < first ? mpz_class(1) : mpz_class(last) - first + 1;
  if (count + spec_.variables.size() + spec_.typed_signals.size() + arrays_.size() > kMaxVariables) {
    place.fail(fmt::format("this declares more than the limit of {} variables", kMaxVariables));
  }
  if (dimensions.empty()) {
    return type == nullptr ? Value{add_variable(name, place, owner)} : declare_typed(name, place, owner, *type);
  }
  const auto [first, last] = dimensions.front();
  Array& array = arrays_.emplace_back(Array{std::string(name), first, {}});
  define(name, place, {&array});
  for (std::int64_t offset = 0; first <= last && offset <= last - first; ++offset) {
    const std::string_view element = syntax_.keep(fmt::format("{}_{}", name, first + offset));
    array.elements.push_back(declare(element, place, owner, dimensions.subspan(1), type));
  }
  return {&array};
}

Value Expander::declare_typed(std::string_view name, Place place, Player owner, const Expr& type) {
  Signal signal;
  signal.name = name;
  signal.owner = owner;
  signal.first_variable = static_cast<std::uint32_t>(spec_.variables.size());
  if (type.kind == Expr::Kind::Range && type.operands.size() == 2) {
    signal.type = Signal::Type::Integer;
    signal.lowest = integer(type[0]);
    const std::int64_t highest = integer(type[1]);
    if (highest < signal.lowest) type.place.fail(fmt::format("the range {}..{} is empty", signal.lowest, highest));
    signal.last_index = static_cast<std::uint64_t>(highest) - static_cast<std::uint64_t>(signal.lowest);
  } else if (type.kind == Expr::Kind::Set && !type.operands.empty()) {
    builder_.spend(20 * type.operands.size(), place);
    signal.type = Signal::Type::Enumeration;
    signal.last_index = type.operands.size() - 1;
    for (const Expr* value : type.operands) signal.value_names.emplace_back(value->text);
  } else {
    type.place.fail("expected a type: a range as in '0..7', or names as in '{red, green}'");
  }
  signal.bit_count = static_cast<std::uint32_t>(std::bit_width(signal.last_index));
  if (signal.bit_count > kMaxSignalBits)
    type.place.fail(fmt::format("the limit for a signal is {} bits", kMaxSignalBits));
  for (std::uint32_t bit = 0; bit < signal.bit_count; ++bit) {
    add_variable(syntax_.keep(fmt::format("{}_b{}", name, bit)), place, owner);
  }
  Value value = value_of(quantity_of(builder_, signal));
  spec_.typed_signals.push_back(std::move(signal));
  define(name, place, value);
  return value;
}

}  // namespace finis::reading
