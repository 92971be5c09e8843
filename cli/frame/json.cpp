#include "cli/frame/json.h"

#include <fmt/core.h>

#include <cmath>

#include "core/spec/text/strings.h"

namespace finis::cli {

Json::Json(double value) : text_(std::isfinite(value) ? fmt::format("{}", value) : "null") {}

Json::Json(std::string_view value) : text_(json_string(value)) {}

Json& Json::append(const std::string& member) {
  if (text_.size() > 2) text_.insert(text_.size() - 1, ",");
  text_.insert(text_.size() - 1, member);
  return *this;
}

}  // namespace finis::cli
