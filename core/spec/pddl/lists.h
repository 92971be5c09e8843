#pragma once

#include <string>
#include <vector>

#include "core/spec/text/source.h"

namespace finis::pddl {

/// A word in lower case, or a list in brackets.
struct Item {
  reading::Place place;
  std::string word;  ///< Empty for a list.
  std::vector<Item> items;

  [[nodiscard]] bool is_list() const { return word.empty(); }
  /// The word that a list starts with, if any.
  [[nodiscard]] std::string_view head() const { return items.empty() ? std::string_view() : items[0].word; }
};

/// The one list that a PDDL file is. Throws InputError.
[[nodiscard]] Item read_list(const reading::Source& source);

}  // namespace finis::pddl
