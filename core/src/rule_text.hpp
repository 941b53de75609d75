#pragma once

// What the texts of both kinds of weights share.

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "randlat/rational.hpp"

namespace randlat {

inline bool is_bracketed(std::string_view part) { return part.starts_with('(') && part.ends_with(')'); }

/// A number within a rule, which may stand in brackets.
inline Rational rule_number(std::string_view part) {
  return parse_rational(is_bracketed(part) ? part.substr(1, part.size() - 2) : part);
}

/// Numbers between commas.
inline std::vector<Rational> parse_rational_list(std::string_view text) {
  std::vector<Rational> values;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::size_t end = std::min(text.find(',', begin), text.size());
    values.push_back(parse_rational(text.substr(begin, end - begin)));
    begin = end + 1;
  }
  return values;
}

inline std::string rational_list_text(const std::vector<Rational>& values) {
  std::string text;
  for (const Rational& value : values) text += (text.empty() ? "" : ",") + to_string(value);
  return text;
}

}  // namespace randlat
