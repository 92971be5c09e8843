#include "core/spec/pddl/task.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <span>
#include <utility>

#include "core/spec/pddl/lists.h"
#include "core/spec/text/limits.h"

namespace finis::pddl {
namespace {

using reading::cited;
using Numbers = std::unordered_map<std::string, std::uint32_t>;

const std::string& word_of(const Item& item) {
  if (item.is_list()) item.place.fail("expected a name");
  return item.word;
}

std::span<const Item> list_of(const Item& item) {
  if (!item.is_list()) item.place.fail("expected a list in brackets, but found " + cited(item.word));
  return item.items;
}

/// The operands of `(head ...)`, of which there must be `count`.
std::span<const Item> operands_of(const Item& item, std::size_t count) {
  if (item.items.size() != count + 1) {
    item.place.fail(fmt::format("{} takes {} argument{}, not {}", cited(item.head()), count, count == 1 ? "" : "s",
                                item.items.size() - 1));
  }
  return list_of(item).subspan(1);
}

std::uint32_t number_in(const Numbers& numbers, const Item& name, std::string_view kind) {
  if (const auto found = numbers.find(word_of(name)); found != numbers.end()) return found->second;
  std::vector<std::string_view> known;
  for (const auto& entry : numbers) known.emplace_back(entry.first);
  name.place.fail(
      fmt::format("{} is not a declared {}{}", cited(name.word), kind, reading::suggestion(name.word, known)));
}

void refuse_unsupported(const Item& item) {
  const std::string_view head = item.head();
  if (head == "probabilistic")
    item.place.fail("probabilistic effects are not supported; list the outcomes with 'oneof'");
  constexpr auto kNumeric = std::to_array<std::string_view>(
      {":functions", ":metric", "increase", "decrease", "assign", "<", "<=", ">", ">="});
  if (std::ranges::count(kNumeric, head) > 0) item.place.fail("numbers and costs are not supported");
}

class TaskParser {
 public:
  Task run(const Item& domain, const Item& problem) {
    // Declarations first, wherever they stand: a domain may name the objects of its problem.
    for (const Item& section : sections(domain, ":types")) declare_types(section);
    for (const Item& section : sections(domain, ":constants")) declare_objects(section);
    for (const Item& section : sections(problem, ":objects")) declare_objects(section);
    for (const Item& section : sections(domain, ":predicates")) declare_predicates(section);
    for (const Item& section : sections(domain, ":action")) action(section);
    for (const Item& section : sections(problem, ":init")) initial_state(section);
    refuse_others(domain, {":requirements", ":types", ":constants", ":predicates", ":action"});
    refuse_others(problem, {":requirements", ":domain", ":objects", ":init", ":goal"});
    const auto goals = sections(problem, ":goal");
    if (goals.size() != 1) problem.place.fail("a problem needs one ':goal'");
    task_.goal = clause(operands_of(goals[0], 1)[0], false);
    collect_members();
    return std::move(task_);
  }

 private:
  struct Typed {
    const Item* name;
    const Item* type;  ///< Null for `object`.
  };

  static std::vector<std::reference_wrapper<const Item>> sections(const Item& file, std::string_view head) {
    std::vector<std::reference_wrapper<const Item>> found;
    for (const Item& section : list_of(file).subspan(2)) {
      refuse_unsupported(section);
      if (section.head() == head) found.emplace_back(section);
    }
    return found;
  }

  static void refuse_others(const Item& file, const std::vector<std::string_view>& known) {
    for (const Item& section : list_of(file).subspan(2)) {
      if (section.head().empty()) section.place.fail("expected a section such as '(:init ...)'");
      if (std::ranges::count(known, section.head()) > 0) continue;
      section.place.fail(fmt::format("the section {} is not supported here{}", cited(section.head()),
                                     reading::suggestion(section.head(), known)));
    }
  }

  /// `a b - t c`
  static std::vector<Typed> typed_list(std::span<const Item> items) {
    std::vector<Typed> list;
    std::size_t untyped = 0;
    for (std::size_t index = 0; index < items.size(); ++index) {
      if (word_of(items[index]) != "-") {
        list.push_back({&items[index], nullptr});
        continue;
      }
      if (++index == items.size()) items.back().place.fail("expected a type after '-'");
      for (; untyped < list.size(); ++untyped) list[untyped].type = &items[index];
    }
    return list;
  }

  std::uint32_t add_type(const std::string& name) {
    const auto [entry, is_new] = types_.try_emplace(name, supertypes_.size());
    if (is_new) supertypes_.push_back({0});
    return entry->second;
  }

  std::uint32_t type(const Item* written) {
    if (written == nullptr) return 0;
    if (written->head() != "either") return number_in(types_, *written, "type");
    std::string name = "either";
    for (const Item& choice : list_of(*written).subspan(1)) name += " " + word_of(choice);
    const std::uint32_t either = add_type(name);
    for (const Item& choice : list_of(*written).subspan(1)) supertypes_[type(&choice)].insert(either);
    return either;
  }

  void declare_types(const Item& section) {
    for (const auto& [name, parent] : typed_list(list_of(section).subspan(1))) {
      const std::uint32_t above = parent == nullptr ? 0 : add_type(word_of(*parent));
      const std::uint32_t own = add_type(name->word);
      supertypes_[own].insert(above);
    }
  }

  void declare_objects(const Item& section) {
    for (const auto& [name, written] : typed_list(list_of(section).subspan(1))) {
      const auto [entry, is_new] = task_.object_numbers.try_emplace(name->word, task_.objects.size());
      if (is_new) task_.objects.push_back(name->word);
      memberships_.emplace_back(entry->second, type(written));
    }
  }

  void collect_members() {
    std::ranges::sort(memberships_);
    task_.members.resize(supertypes_.size());
    for (const auto& [object, own] : memberships_) {
      for (std::vector<std::uint32_t> pending{own}; !pending.empty();) {
        const std::uint32_t next = pending.back();
        pending.pop_back();
        if (!task_.members[next].empty() && task_.members[next].back() == object) continue;
        task_.members[next].push_back(object);
        pending.insert(pending.end(), supertypes_[next].begin(), supertypes_[next].end());
      }
    }
  }

  void declare_predicates(const Item& section) {
    for (const Item& item : list_of(section).subspan(1)) {
      if (item.head().empty()) item.place.fail("expected a predicate such as '(at ?x ?y)'");
      const std::size_t arity = typed_list(list_of(item).subspan(1)).size();
      const auto [entry, is_new] = task_.predicate_numbers.try_emplace(item.items[0].word, task_.predicates.size());
      if (is_new) task_.predicates.push_back({entry->first, arity});
      if (task_.predicates[entry->second].arity != arity) item.place.fail(cited(item.head()) + " is already declared");
    }
  }

  /// Gives the listed variables the next slots, and returns their types.
  std::vector<std::uint32_t> bind(const Item& list) {
    std::vector<std::uint32_t> types;
    for (const auto& [name, written] : typed_list(list_of(list))) {
      if (!name->word.starts_with('?')) name->place.fail("the name of a variable starts with '?'");
      if (std::count(slots_.end() - std::ssize(types), slots_.end(), name->word) > 0) {
        name->place.fail(cited(name->word) + " is listed twice");
      }
      if (slots_.size() == reading::kMaxParameters) {
        name->place.fail(fmt::format("the limit is {} variables", reading::kMaxParameters));
      }
      slots_.push_back(name->word);
      types.push_back(type(written));
    }
    return types;
  }

  void action(const Item& section) {
    if (section.items.size() < 2) section.place.fail("an action needs a name");
    Schema schema{word_of(section.items[1]), section.place, {}, {}, {}};
    schema.precondition.place = schema.effect.place = section.place;
    std::set<std::string_view> seen;
    for (std::size_t index = 2; index < section.items.size(); index += 2) {
      const Item& key = section.items[index];
      if (key.word != ":parameters" && key.word != ":precondition" && key.word != ":effect") {
        key.place.fail("expected ':parameters', ':precondition' or ':effect'");
      }
      if (!seen.insert(key.word).second) key.place.fail(cited(key.word) + " is given twice");
      if (index + 1 == section.items.size()) key.place.fail(cited(key.word) + " needs a list after it");
      const Item& value = section.items[index + 1];
      if (key.word == ":parameters") schema.types = bind(value);
      if (key.word == ":precondition") schema.precondition = clause(value, false);
      if (key.word == ":effect") schema.effect = clause(value, true);
    }
    slots_.clear();
    task_.schemas.push_back(std::move(schema));
  }

  void initial_state(const Item& section) {
    for (const Item& item : list_of(section).subspan(1)) {
      if (item.head() == "oneof" || item.head() == "unknown") item.place.fail("the initial state must be fully known");
      Clause fact = clause(item, false);
      if (fact.kind == Clause::Kind::Atom) {
        task_.initial.push_back(std::move(fact));
      } else if (fact.kind != Clause::Kind::Not || fact.parts[0].kind != Clause::Kind::Atom) {
        item.place.fail("the initial state is a list of atoms");
      }
    }
  }

  Argument argument(const Item& item) {
    if (!word_of(item).starts_with('?')) return {false, number_in(task_.object_numbers, item, "object")};
    const auto found = std::find(slots_.rbegin(), slots_.rend(), item.word);
    if (found == slots_.rend()) item.place.fail(cited(item.word) + " is not a parameter here");
    return {true, static_cast<std::uint32_t>(slots_.rend() - found - 1)};
  }

  Clause atom(const Item& item, bool is_effect) {
    Clause made{Clause::Kind::Equal, item.place, 0, {}, {}, {}};
    std::size_t arity = 2;
    if (list_of(item).empty()) item.place.fail("expected an atom");
    if (item.head() != "=" || is_effect) {
      if (!task_.predicate_numbers.contains(item.items[0].word)) refuse_unsupported(item);
      made.kind = Clause::Kind::Atom;
      made.predicate = number_in(task_.predicate_numbers, item.items[0], "predicate");
      Predicate& predicate = task_.predicates[made.predicate];
      predicate.is_fluent = predicate.is_fluent || is_effect;
      arity = predicate.arity;
    }
    for (const Item& operand : operands_of(item, arity)) made.arguments.push_back(argument(operand));
    return made;
  }

  Clause clause(const Item& item, bool is_effect) {
    using Kind = Clause::Kind;
    Clause made{Kind::And, item.place, 0, {}, {}, {}};
    const std::string_view head = item.head();
    if (list_of(item).empty()) return made;
    if (head == "and" || head == (is_effect ? "oneof" : "or")) {
      if (head != "and") made.kind = is_effect ? Kind::OneOf : Kind::Or;
      if (head == "oneof" && item.items.size() == 1) item.place.fail("'oneof' needs at least one outcome");
      for (const Item& part : list_of(item).subspan(1)) made.parts.push_back(clause(part, is_effect));
    } else if (head == "not") {
      made.kind = Kind::Not;
      const Item& inner = operands_of(item, 1)[0];
      made.parts.push_back(is_effect ? atom(inner, true) : clause(inner, false));
    } else if (head == (is_effect ? "when" : "imply")) {
      made.kind = is_effect ? Kind::When : Kind::Or;
      made.parts.push_back(clause(operands_of(item, 2)[0], false));
      if (!is_effect) made.parts[0] = {Kind::Not, item.place, 0, {}, {}, {made.parts[0]}};
      made.parts.push_back(clause(item.items[2], is_effect));
    } else if (head == "forall" || (head == "exists" && !is_effect)) {
      made.kind = head == "forall" ? Kind::Forall : Kind::Exists;
      made.types = bind(operands_of(item, 2)[0]);
      made.parts.push_back(clause(item.items[2], is_effect));
      slots_.resize(slots_.size() - made.types.size());
    } else {
      return atom(item, is_effect);
    }
    return made;
  }

  Task task_;
  Numbers types_{{"object", 0}};
  std::vector<std::set<std::uint32_t>> supertypes_{{0}};
  std::vector<std::pair<std::uint32_t, std::uint32_t>> memberships_;  // An object and a type of it.
  std::vector<std::string> slots_;
};

bool defines(const Item& file, std::string_view kind) {
  return file.head() == "define" && file.items.size() >= 2 && file.items[1].head() == kind;
}

}  // namespace

Task parse_task(const reading::Source& first, const reading::Source& second) {
  Item domain = read_list(first);
  Item problem = read_list(second);
  if (defines(domain, "problem") && defines(problem, "domain")) std::swap(domain, problem);
  if (!defines(domain, "domain")) domain.place.fail("expected '(define (domain NAME) ...)'");
  if (!defines(problem, "problem")) problem.place.fail("expected '(define (problem NAME) ...)'");
  return TaskParser().run(domain, problem);
}

}  // namespace finis::pddl
