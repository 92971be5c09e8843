#include "core/spec/text/source.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <numeric>
#include <system_error>
#include <utility>

#include "core/spec/error.h"
#include "core/spec/text/limits.h"

namespace finis::reading {
namespace {

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

std::size_t character_count(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continues_character));
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
  const auto unit = [&](std::size_t at) -> char32_t {
    const unsigned first = static_cast<unsigned char>(bytes[at]);
    const unsigned second = static_cast<unsigned char>(bytes[at + 1]);
    return big_endian ? first << 8U | second : second << 8U | first;
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (code >= 0xD800 && code < 0xDC00 && at + 3 < bytes.size()) {
      at += 2;
      code = 0x10000 + ((code & 0x3FFU) << 10U | (unit(at) & 0x3FFU));
    }
    append_utf8(text, code);
  }
  if (bytes.size() % 2 != 0) text += '\0';  // Half a character: the file is damaged, and is refused as binary.
  return text;
}

/// Bytes that are not UTF-8 are read as Latin-1.
std::string normalized(std::string bytes) {
  const bool big_endian = bytes.starts_with("\xFE\xFF") || (bytes.size() > 1 && bytes[0] == 0 && bytes[1] != 0);
  if (big_endian || bytes.starts_with("\xFF\xFE") || (bytes.size() > 1 && bytes[0] != 0 && bytes[1] == 0)) {
    bytes = from_utf16(bytes, big_endian);
  }
  const auto is_plain = [](char byte) { return static_cast<unsigned char>(byte) < 0x80 && byte != '\r'; };
  if (std::ranges::all_of(bytes, is_plain)) return bytes;
  std::string text;
  for (std::string_view rest = bytes; !rest.empty();) {
    std::size_t length = 1;
    if (is_plain(rest[0])) {
      text += rest[0];
    } else if (rest[0] == '\r') {
      if (!rest.starts_with("\r\n")) text += '\n';
    } else if (rest.starts_with(kByteOrderMark)) {
      length = kByteOrderMark.size();
    } else if (utf8_length(rest) == 0) {
      append_utf8(text, static_cast<unsigned char>(rest[0]));
    } else {
      length = utf8_length(rest);
      text += rest.substr(0, length);
    }
    rest.remove_prefix(length);
  }
  return text;
}

/// Counts a swap of neighbours as one edit.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> older(to.size() + 1);
  std::vector<std::size_t> above(to.size() + 1);
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= from.size(); ++i) {
    older.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= to.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

Source::Source(std::string name, std::string bytes) : name_(std::move(name)), text_(normalized(std::move(bytes))) {
  for (std::size_t end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1)) {
    line_starts_.push_back(static_cast<std::uint32_t>(end + 1));
  }
  if (const std::size_t zero = text_.find('\0'); zero != std::string::npos) {
    throw InputError(describe(&text_[zero]) + ": error: this is not a text file: it holds a zero byte");
  }
}

std::string file_bytes(const std::string& path, std::size_t most_bytes) {
  const auto refuse = [&] {
    throw InputError(fmt::format("{}: error: cannot read the file: {}", path, std::generic_category().message(errno)));
  };
  const auto require_within_limit = [&](std::uintmax_t size) {
    if (size <= most_bytes) return;
    throw InputError(fmt::format("{}: error: the file is larger than the limit of {} MB", path, most_bytes >> 20U));
  };
  std::error_code no_size;
  if (const auto size = std::filesystem::file_size(path, no_size); !no_size) require_within_limit(size);
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file) refuse();
  std::string bytes;
  std::array<char, std::size_t{1} << 14U> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    require_within_limit(bytes.size() + count);
    bytes.append(block.data(), count);
  }
  if (std::ferror(file.get()) != 0) refuse();
  return bytes;
}

Source Source::from_file(const std::string& path) { return {path, file_bytes(path, kMaxFileBytes)}; }

std::vector<std::string_view> Source::lines() const {
  std::vector<std::string_view> lines;
  for (std::size_t start = 0; start < text_.size(); start += lines.back().size() + 1) {
    lines.push_back(text().substr(start, text_.find('\n', start) - start));
  }
  return lines;
}

std::string Source::describe(const char* at) const {
  const std::string_view before(text_.data(), at);
  const auto after = std::ranges::upper_bound(line_starts_, before.size());
  return fmt::format("{}:{}:{}", name_, after - line_starts_.begin(), character_count(before.substr(after[-1])) + 1);
}

void Place::fail(std::string_view message) const {
  constexpr std::size_t kContext = 60;
  std::string_view before(source->text().data(), at);
  std::string_view after = source->text().substr(before.size());
  before.remove_prefix(before.rfind('\n') + 1);
  after = after.substr(0, after.find('\n'));
  std::size_t start = before.size() - std::min(before.size(), kContext);
  while (start < before.size() && continues_character(before[start])) ++start;
  std::size_t end = std::min(after.size(), kContext);
  while (end < after.size() && continues_character(after[end])) ++end;
  const std::string left = fmt::format("  {}{}", start > 0 ? "..." : "", before.substr(start));
  std::string line = fmt::format("{}{}{}", left, after.substr(0, end), end < after.size() ? "..." : "");
  std::ranges::replace_if(
      line, [](unsigned char byte) { return byte < ' '; }, ' ');
  throw InputError(
      fmt::format("{}: error: {}\n{}\n{}^", describe(), message, line, std::string(character_count(left), ' ')));
}

std::string cited(std::string_view text) {
  constexpr std::size_t kMostCited = 60;
  std::size_t end = std::min(text.size(), kMostCited);
  while (end > 0 && end < text.size() && continues_character(text[end])) --end;
  std::string shown;
  for (const unsigned char byte : text.substr(0, end)) {
    shown += byte < ' ' || byte == 0x7F ? fmt::format("\\x{:02x}", int{byte}) : std::string(1, static_cast<char>(byte));
  }
  return fmt::format("'{}{}'", shown, end < text.size() ? "..." : "");
}

std::string suggestion(std::string_view name, const std::vector<std::string_view>& known) {
  constexpr std::size_t kLongestName = 64;
  if (name.size() > kLongestName) return "";
  const std::size_t tolerance = std::min<std::size_t>(name.size() / 3, 3);
  const std::string lower = lower_case(name);
  std::pair<std::size_t, std::string_view> best(tolerance + 1, "");
  for (const std::string_view other : known) {
    if (other.size() > name.size() + tolerance || name.size() > other.size() + tolerance) continue;
    best = std::min(best, {edit_distance(lower, lower_case(other)), other});
  }
  return best.first > tolerance ? "" : fmt::format("; did you mean {}?", cited(best.second));
}

}  // namespace finis::reading
