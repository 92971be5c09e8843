#include "core/spec/rational.h"

namespace finis {

std::optional<Rational> parse_rational(const std::string& text) {
  std::string numerator = text;
  std::string denominator = "1";
  if (const std::size_t mark = text.find_first_of("./"); mark != std::string::npos) {
    const std::string rest = text.substr(mark + 1);
    const bool decimal = text[mark] == '.';
    numerator = text.substr(0, mark) + (decimal ? rest : "");
    denominator = decimal ? "1" + std::string(rest.size(), '0') : rest;
  }
  for (const std::string& digits : {numerator, denominator}) {
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos) return std::nullopt;
  }
  const mpz_class below(denominator, 10);
  if (below == 0) return std::nullopt;
  return Rational(mpz_class(numerator, 10)) / below;
}

}  // namespace finis
