#include <fmt/core.h>
#include <regex.h>

#include <algorithm>
#include <memory>
#include <unordered_map>
#include <utility>

#include "core/spec/error.h"
#include "core/spec/formats/reader.h"

namespace finis::reading {
namespace {

/// A `/regex/` of `--ins` or `--outs`. It may match any part of a name.
class NamePattern {
 public:
  NamePattern(std::string_view text, Place place) {
    // POSIX has no `\d`, which people know from other tools.
    std::string posix(text);
    for (std::size_t at = posix.find("\\d"); at != std::string::npos; at = posix.find("\\d", at)) {
      posix.replace(at, 2, "[0-9]");
    }
    if (regcomp(&compiled_, posix.c_str(), REG_EXTENDED | REG_NOSUB) != 0) {
      place.fail(cited(text) + " is not a valid regular expression");
    }
  }
  NamePattern(const NamePattern&) = delete;
  NamePattern(NamePattern&&) = delete;
  NamePattern& operator=(const NamePattern&) = delete;
  NamePattern& operator=(NamePattern&&) = delete;
  ~NamePattern() { regfree(&compiled_); }

  [[nodiscard]] bool matches(std::string_view name) const {
    return regexec(&compiled_, std::string(name).c_str(), 0, nullptr, 0) == 0;
  }

 private:
  regex_t compiled_{};
};

/// Which player each name of a formula belongs to.
class Partition {
 public:
  explicit Partition(Reader& reader) : reader_(reader) {}

  void read_flags() {
    const SpecRequest& request = reader_.request;
    if (request.inputs) read_flag("--ins", *request.inputs, Player::Environment);
    if (request.outputs) read_flag("--outs", *request.outputs, Player::Agent);
    if (!request.inputs) rest_ = Player::Environment;
    if (!request.outputs) rest_ = Player::Agent;
    lists_ = "neither --ins nor --outs";
    for (const auto& [name, owner] : owners_) {
      if (matches(name, opponent_of(owner))) throw InputError(cited(name) + " is named by both --ins and --outs");
    }
  }

  void read_file(const Source& source) {
    is_file_ = true;
    lists_ = "neither list of " + source.name();
    std::optional<Player> owner;
    for (std::string_view line : source.lines()) {
      line = trimmed(line);
      if (line.starts_with('.')) {
        const std::string_view head = line.substr(0, line.find_first_of(": \t\xC2"));
        const std::string word = lower_case(head);
        if (word == ".unobservables") Place{&source, head.data()}.fail("unobservable inputs are not supported");
        if (word != ".inputs" && word != ".outputs")
          Place{&source, head.data()}.fail("expected '.inputs' or '.outputs'");
        owner = word == ".inputs" ? Player::Environment : Player::Agent;
        line = trimmed(line.substr(head.size()));
        if (line.starts_with(':')) line.remove_prefix(1);
      } else if (!line.empty() && !line.starts_with('#')) {
        Place{&source, line.data()}.fail("expected '.inputs' or '.outputs'");
      }
      if (owner) read_names(source, line, *owner);
    }
    if (!owner) Place{&source, source.text().data()}.fail("expected '.inputs' or '.outputs'");
  }

  [[nodiscard]] bool lists(std::string_view name) const {
    return owners_.contains(name) || (is_file_ && !is_operator(name) && by_lower_case_.contains(lower_case(name)));
  }
  [[nodiscard]] bool is_open() const { return rest_ || !patterns_.empty(); }

  /// Defines a name of the formula that no list has exactly.
  void admit(const Expr& name) {
    Expander& expander = reader_.expander;
    if (is_file_) {
      admit_in_file(name);
      return;
    }
    const bool is_input = matches(name.text, Player::Environment);
    const bool is_output = matches(name.text, Player::Agent);
    if (is_input && is_output) name.place.fail(cited(name.text) + " matches both --ins and --outs");
    if (is_input || is_output) {
      expander.declare(name.text, name.place, is_input ? Player::Environment : Player::Agent);
    } else if (rest_) {
      expander.declare(name.text, name.place, *rest_);
    } else {
      refuse(name);
    }
  }

 private:
  static bool is_operator(std::string_view name) { return name == "F" || name == "G" || name == "X"; }

  [[nodiscard]] bool matches(std::string_view name, Player owner) const {
    return std::ranges::any_of(patterns_,
                               [&](const auto& entry) { return entry.second == owner && entry.first->matches(name); });
  }

  [[noreturn]] void refuse(const Expr& name) const {
    std::vector<std::string_view> known;
    known.reserve(owners_.size());
    for (const auto& entry : owners_) known.push_back(entry.first);
    name.place.fail(fmt::format("{} is in {}{}", cited(name.text), lists_, suggestion(name.text, known)));
  }

  void admit_in_file(const Expr& name) {
    Formulas& formulas = reader_.spec.formulas;
    const auto [first, last] = by_lower_case_.equal_range(lower_case(name.text));
    Formula meaning{};
    if (std::distance(first, last) == 1) {  // Syft upper-cased the names of its partitions.
      meaning = first->second;
    } else if (name.text == "tt") {  // This and the next three are Lydia's keywords.
      meaning = Formulas::kTrue;
    } else if (name.text == "ff" || name.text == "end") {  // `end` holds only past the last step.
      meaning = Formulas::kFalse;
    } else if (name.text == "last") {
      meaning = formulas.make(Op::WeakNext, {Formulas::kFalse});
    } else {
      refuse(name);
    }
    reader_.expander.define(name.text, name.place, {meaning});
  }

  void read_flag(const std::string& flag, const std::string& text, Player owner) {
    const Source& source = reader_.add({flag, text});
    read_names(source, source.text(), owner);
  }

  /// Names have commas or blanks between them, unless they are in quotes or slashes.
  void read_names(const Source& source, std::string_view text, Player owner) {
    const auto separates = [](std::string_view rest) { return rest[0] == ',' ? 1 : blank_length(rest); };
    while (!text.empty() && !(is_file_ && text[0] == '#')) {
      const Place place{&source, text.data()};
      std::size_t length = separates(text);
      if (length == 0 && (text[0] == '"' || (text[0] == '/' && !is_file_))) {
        length = text.find(text[0], 1) + 1;
        if (length == 0) place.fail(fmt::format("this {} is never closed", cited(text.substr(0, 1))));
        const std::string_view inner = text.substr(1, length - 2);
        if (text[0] == '"') add_name(inner, place, owner);
        if (text[0] == '/') patterns_.emplace_back(std::make_unique<NamePattern>(inner, place), owner);
      } else if (length == 0) {
        while (length < text.size() && separates(text.substr(length)) == 0) ++length;
        add_name(text.substr(0, length), place, owner);
      }
      text.remove_prefix(length);
    }
  }

  void add_name(std::string_view name, Place place, Player owner) {
    if (name.empty()) place.fail("a name cannot be empty");
    const auto [entry, is_new] = owners_.try_emplace(name, owner);
    if (entry->second != owner) place.fail(cited(name) + " is both an input and an output");
    if (!is_new) return;
    const Value variable = reader_.expander.declare(name, place, owner);
    if (is_file_) by_lower_case_.emplace(lower_case(name), std::get<Formula>(variable.held));
  }

  Reader& reader_;
  bool is_file_ = false;
  std::string lists_;
  std::optional<Player> rest_;
  std::unordered_map<std::string_view, Player> owners_;
  std::unordered_multimap<std::string, Formula> by_lower_case_;
  std::vector<std::pair<std::unique_ptr<NamePattern>, Player>> patterns_;
};

}  // namespace

void read_formula(Reader& reader, const Source& source, std::string_view text, const std::string& part_file) {
  const auto partition = std::make_shared<Partition>(reader);
  if (reader.request.inputs || reader.request.outputs) {
    partition->read_flags();
  } else {
    partition->read_file(reader.load(part_file));
  }
  reader.vocabulary = {[partition](std::string_view name) { return partition->lists(name); }, partition->is_open()};
  reader.expander.on_unknown_name = [partition](const Expr& name) { partition->admit(name); };
  reader.expander.builder().allow(text.size());
  reader.spec.goals.push_back({"", reader.goal(reader.parse(source, text))});
}

}  // namespace finis::reading
