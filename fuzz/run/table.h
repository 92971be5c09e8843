#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/checks/answer.h"

namespace finis::fuzz {

/// An `expected.tsv`: a header, then for each spec its arguments and its answer. Other columns are kept as they are.
class Table {
 public:
  /// Throws InputError.
  explicit Table(const std::string& path);

  [[nodiscard]] std::size_t size() const { return rows_.size(); }
  [[nodiscard]] const std::string& spec(std::size_t row) const { return rows_[row][spec_column_]; }
  [[nodiscard]] Answer expected(std::size_t row) const;
  [[nodiscard]] bool has_bounds() const { return answer_columns_.back().has_value(); }

  /// Sets the columns that the table has.
  void update(std::size_t row, const Answer& answer);
  [[nodiscard]] std::string text() const;

 private:
  std::vector<std::string> header_;
  std::vector<std::vector<std::string>> rows_;
  std::size_t spec_column_ = 0;
  std::array<std::optional<std::size_t>, Answer::kColumns.size()> answer_columns_;
};

}  // namespace finis::fuzz
