#pragma once

#include <map>
#include <sstream>
#include <string>

namespace finis::test {

/// A certificate from records with `;` between, in which `name = GATE` names a gate, `$name` is its literal and
/// `!$name` the negation. `$i` and `$o` are the variables, and the latch `$late` is true from the second step on.
inline std::string assemble(const std::string& records) {
  std::map<std::string, unsigned> literals;
  std::string text = "finis-certificate 1\n";
  std::istringstream lines(R"(i = variable "i"; o = variable "o"; late = latch; next $late 1;)" + records);
  for (std::string line; std::getline(lines, line, ';');) {
    if (const std::size_t mark = line.find(" = "); mark != std::string::npos) {
      std::string name;
      std::istringstream(line) >> name;
      literals.emplace(name, 2 * (literals.size() + 1));
      line.erase(0, mark + 3);
    }
    std::istringstream words(line);
    for (std::string word; words >> word;) {
      if (const std::size_t mark = word.find('$'); mark != std::string::npos) {
        const unsigned negated = mark > 0 && word[mark - 1] == '!' ? 1 : 0;
        word = word.substr(0, mark - negated) + std::to_string(literals.at(word.substr(mark + 1)) + negated);
      }
      text += word + ' ';
    }
    text += '\n';
  }
  return text + "end\n";
}

}  // namespace finis::test
