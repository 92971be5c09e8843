#include "fuzz/run/junit.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "core/spec/text/source.h"

namespace finis::fuzz {
namespace {

// A tool's message may have any bytes, and XML has neither control characters nor broken UTF-8.
std::string xml_attribute(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char byte) { return byte < ' '; }, ' ');
  return with_entities(reading::Source("", std::move(text)).text());
}

std::string_view junit_element(RowResult::Status status) {
  switch (status) {
    case RowResult::Status::Passed:
      return "";
    case RowResult::Status::Skipped:
      return "skipped";
    case RowResult::Status::Unknown:
    case RowResult::Status::Unreadable:
      return "error";
    default:
      return "failure";
  }
}

}  // namespace

std::string to_junit(const std::string& suite, const Table& table, std::span<const RowResult> results) {
  std::map<std::string_view, std::size_t> counts;
  double seconds = 0;
  std::string cases;
  for (const RowResult& result : results) {
    const std::string_view element = junit_element(result.status);
    ++counts[element];
    seconds += result.seconds;
    cases += fmt::format(R"(  <testcase classname="{}" name="{}" time="{:.3f}")", xml_attribute(suite),
                         xml_attribute(table.spec(result.row)), result.seconds);
    cases += element.empty()
                 ? "/>\n"
                 : fmt::format("><{} message=\"{}\"/></testcase>\n", element, xml_attribute(result.message));
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\" "
      "time=\"{:.3f}\">\n{}</testsuite>\n",
      xml_attribute(suite), results.size(), counts["failure"], counts["error"], counts["skipped"], seconds, cases);
}

}  // namespace finis::fuzz
