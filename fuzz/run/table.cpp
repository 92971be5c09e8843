#include "fuzz/run/table.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/spec/text/source.h"
#include "core/spec/text/strings.h"

namespace finis::fuzz {
namespace {

/// R and some spreadsheets put every cell in quotes.
std::string_view unquoted(std::string_view cell) {
  const bool quoted = cell.size() > 1 && cell.front() == '"' && cell.find('"', 1) == cell.size() - 1;
  return quoted ? cell.substr(1, cell.size() - 2) : cell;
}

/// The cell as Finis prints it; empty if it is no answer.
std::string canonical_cell(std::string_view column, const std::string& typed) {
  std::string cell = lower_case(typed);
  if (cell.empty() || cell == "-") return "-";
  if (column == "verdict") return cell == "realizable" || cell == "unrealizable" ? cell : "";
  if (column == "vacuous") return cell == "true" || cell == "false" ? cell : "";
  if (column == "bound" && cell == "unbounded") return cell;
  const auto number = parse_rational(cell);
  return number && (column == "bound" ? number->get_den() == 1 : *number <= 1) ? number->get_str() : "";
}

}  // namespace

Table::Table(const std::string& path) {
  const reading::Source source = reading::Source::from_file(path);
  const auto place_of = [&](std::string_view column) -> std::optional<std::size_t> {
    const auto found = std::ranges::find(header_, column, lower_case);
    return found == header_.end() ? std::nullopt : std::optional(found - header_.begin());
  };
  for (const std::string_view line : source.lines()) {
    if (trimmed(line).empty()) continue;
    std::vector<std::string> cells;
    std::vector<std::size_t> starts{0};
    for (const std::string& cell : split(line, '\t')) {
      cells.emplace_back(unquoted(trimmed(cell)));
      starts.push_back(starts.back() + cell.size() + 1);
    }
    const auto refuse = [&](std::size_t cell, const std::string& fault) {
      reading::Place{&source, line.data() + std::min(starts[cell], line.size())}.fail(fault);
    };
    while (cells.size() > header_.size() && cells.back().empty()) cells.pop_back();
    if (header_.empty()) {
      header_ = cells;
      if (!place_of("spec")) refuse(0, "the header has no column 'spec'; tabs separate the columns");
      spec_column_ = *place_of("spec");
      std::ranges::transform(Answer::kColumns, answer_columns_.begin(), place_of);
      continue;
    }
    if (cells.size() != header_.size()) {
      refuse(std::min(cells.size(), header_.size()),
             fmt::format("{} columns, where the header has {}", cells.size(), header_.size()));
    }
    if (cells[spec_column_].empty()) refuse(spec_column_, "the row names no spec");
    for (const std::string_view column : Answer::kColumns) {
      const auto place = place_of(column);
      if (place && canonical_cell(column, cells[*place]).empty()) {
        refuse(*place, fmt::format("'{}' cannot stand in the column '{}'", cells[*place], column));
      }
    }
    rows_.push_back(std::move(cells));
  }
  if (rows_.empty()) reading::Place{&source, source.text().data()}.fail("the table lists no spec");
}

Answer Table::expected(std::size_t row) const {
  Answer answer;
  for (std::size_t cell = 0; cell < answer.cells.size(); ++cell) {
    if (const auto place = answer_columns_[cell])
      answer.cells[cell] = canonical_cell(Answer::kColumns[cell], rows_[row][*place]);
  }
  return answer;
}

void Table::update(std::size_t row, const Answer& answer) {
  const Answer old = expected(row);
  for (std::size_t cell = 0; cell < answer.cells.size(); ++cell) {
    if (answer_columns_[cell] && old.cells[cell] != answer.cells[cell])
      rows_[row][*answer_columns_[cell]] = answer.cells[cell];
  }
}

std::string Table::text() const {
  std::string text = fmt::format("{}\n", fmt::join(header_, "\t"));
  for (const auto& cells : rows_) text += fmt::format("{}\n", fmt::join(cells, "\t"));
  return text;
}

}  // namespace finis::fuzz
