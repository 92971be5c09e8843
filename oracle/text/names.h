#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>

#include "core/spec/spec.h"

namespace finis::oracle {

/// Finds a spec's variables by the names that controllers and traces give them.
class VariableNames {
 public:
  explicit VariableNames(const Spec& spec) {
    for (std::uint32_t index = 0; index < spec.variables.size(); ++index) {
      indices_.emplace(spec.variables[index].name, index);
    }
  }

  /// `g[0]` also finds `g_0`.
  [[nodiscard]] std::optional<std::uint32_t> find(std::string name) const {
    if (!indices_.contains(name)) {
      std::erase(name, ']');
      for (char& c : name) c = c == '[' ? '_' : c;
    }
    const auto found = indices_.find(name);
    return found == indices_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  std::unordered_map<std::string, std::uint32_t> indices_;
};

}  // namespace finis::oracle
