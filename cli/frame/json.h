#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/spec/rational.h"

namespace finis::cli {

/// A JSON value for output only, kept as its text:
/// `print(Json::object().add("verdict", "valid").add("bound", 3).line())`.
class Json {
 public:
  Json(std::nullptr_t) : text_("null") {}
  Json(bool value) : text_(value ? "true" : "false") {}
  template <std::integral Integer>
  Json(Integer value) : text_(std::to_string(value)) {}
  Json(double value);
  /// Bytes that are not UTF-8 become U+FFFD.
  Json(std::string_view value);
  Json(const std::string& value) : Json(std::string_view(value)) {}
  Json(const char* value) : Json(std::string_view(value)) {}
  /// As a string: `"3/10"`.
  Json(const Rational& value) : Json(value.get_str()) {}
  template <typename Value>
  Json(const std::optional<Value>& value) : Json(value ? Json(*value) : Json(nullptr)) {}
  template <typename Value>
  Json(const std::vector<Value>& values) : Json(array()) {
    for (const auto& value : values) push(value);
  }

  static Json object() { return {'{', '}'}; }
  static Json array() { return {'[', ']'}; }

  /// For an object.
  Json& add(std::string_view key, const Json& value) { return append(Json(key).text_ + ":" + value.text_); }
  /// For an array.
  Json& push(const Json& value) { return append(value.text_); }

  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] std::string line() const { return text_ + "\n"; }

 private:
  Json(char open, char close) : text_{open, close} {}
  Json& append(const std::string& member);

  std::string text_;
};

}  // namespace finis::cli
