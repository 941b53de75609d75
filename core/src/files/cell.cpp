#include "core/files/cell.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "core/excerpt.hpp"

namespace randlat::files {
namespace {

constexpr std::string_view unicode_minus = "\xE2\x88\x92";

std::size_t leading_digits(std::string_view text) {
  return std::min(text.find_first_not_of("0123456789"), text.size());
}

/// `3_out` or `3.csv`.
bool is_numbered_name(std::string_view cell) {
  const std::size_t digits = leading_digits(cell);
  const std::string_view rest = cell.substr(digits);
  return digits > 0 && rest.size() > 2 && (rest[0] == '_' || rest[0] == '.') && is_letter(rest[1]) &&
         is_letter(rest[2]);
}

/// from_chars on the whole text.
template <class Real>
std::errc parse_whole(std::string_view text, Real& value) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return end == text.data() + text.size() ? error : std::errc::invalid_argument;
}

/// Of a number outside the range of doubles: whether it is too small, not too large.
bool underflows(std::string_view plain) {
  const std::size_t marker = std::min(plain.find('e'), plain.size());
  double exponent = 0;
  if (marker < plain.size()) {
    const std::string_view digits = plain.substr(marker + (plain[marker + 1] == '+' ? 2 : 1));
    if (parse_whole(digits, exponent) != std::errc()) return digits.starts_with('-');
  }
  const auto point = static_cast<double>(std::min(plain.find('.'), marker));
  return exponent + point - static_cast<double>(plain.find_first_of("123456789")) < 0;
}

}  // namespace

bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }

bool is_letter(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (byte >= 0xC3 && byte <= 0xD3);
}

std::string_view trimmed(std::string_view text) {
  constexpr std::array<std::string_view, 4> wide_spaces{"\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x8B",
                                                        "\xEF\xBB\xBF"};
  for (std::size_t size = 0; size != text.size();) {
    size = text.size();
    while (text.starts_with(' ') || text.starts_with('\t')) text.remove_prefix(1);
    while (text.ends_with(' ') || text.ends_with('\t')) text.remove_suffix(1);
    if (text.empty() || ((text.front() | text.back()) & 0x80) == 0) break;
    for (const std::string_view space : wide_spaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::string plain_spelling(std::string_view cell) {
  if (cell.starts_with('+') && !cell.starts_with("+-") && !cell.substr(1).starts_with(unicode_minus)) {
    cell.remove_prefix(1);
  }
  std::string plain;
  plain.reserve(cell.size() + 1);
  const bool has_point = cell.find('.') != std::string_view::npos;
  for (std::size_t i = 0; i < cell.size(); ++i) {
    const char c = cell[i];
    if (c == ',') {
      plain += '.';
    } else if (c == 'E' || c == 'D' || c == 'd' || c == 'Q' || c == 'q' || (c == 'f' && has_point)) {
      plain += 'e';
    } else if (cell.substr(i).starts_with("*^") || cell.substr(i).starts_with("*10^")) {
      plain += 'e';
      i = cell.find('^', i);
    } else if (c == '`' && i > 0) {  // the precision, which is no part of the value
      i = std::min(cell.find_first_not_of("`.0123456789", i), cell.size()) - 1;
    } else if (cell.substr(i).starts_with(unicode_minus)) {
      plain += '-';
      i += unicode_minus.size() - 1;
    } else {
      plain += c;
    }
  }
  // Fortran drops the letter of an exponent with three digits.
  const std::size_t sign = plain.size() - 4;
  if (plain.size() > 6 && (plain[sign] == '-' || plain[sign] == '+') && is_ascii_digit(plain[sign - 1]) &&
      plain[sign + 1] != '0' && plain.find('.') < sign) {
    plain.insert(sign, 1, 'e');
  }
  return plain;
}

std::optional<double> cell_number(std::string_view cell) {
  double value = 0;
  if (parse_whole(cell, value) != std::errc()) {
    const std::string plain = plain_spelling(cell);
    const std::errc error = parse_whole(plain, value);
    if (error == std::errc::result_out_of_range && underflows(plain))
      return plain.starts_with('-') ? -0.0 : 0.0;
    if (error != std::errc()) return std::nullopt;
  }
  if (!std::isfinite(value)) return std::nullopt;
  return value;
}

bool is_bare_integer(std::string_view cell) {
  return !cell.empty() && std::ranges::all_of(cell, is_ascii_digit);
}

bool marks_no_number(std::string_view cell) {
  if (cell.size() > 40) return false;
  if (cell.size() > 2 && cell.find_first_not_of('*') == std::string_view::npos) return true;
  if (cell.starts_with('#')) {  // a spreadsheet's error, in any language: #N/A, #NV, #DIV/0!, #WERT!, #NAME?
    const bool capitals =
        std::ranges::none_of(cell, [](char c) { return c == ' ' || (c >= 'a' && c <= 'z'); });
    const bool closed = cell.size() > 3 && (cell.ends_with('!') || cell.ends_with('?'));
    return capitals && (closed || cell.starts_with("#N/") || cell == "#NV");
  }
  if (cell.starts_with('-') || cell.starts_with('+')) cell.remove_prefix(1);
  constexpr std::array<std::string_view, 17> marks{
      "nan32", "inf32", "nothing", "indeterminate", "complexinfinity", "$failed", "nan",  "na",
      "n/a",   "n.a.",  "<na>",    "inf",           "infinity",        "null",    "none", "missing",
      "∞"};
  const std::string lower = lower_case(cell);
  return std::ranges::find(marks, lower) != marks.end() || lower.starts_with("nan(") ||
         lower.starts_with("err:");
}

bool marks_missing_number(std::string_view cell) {
  const std::string lower = lower_case(cell);
  if (lower.empty() || lower.ends_with("1.#qnan") || lower.ends_with("1.#ind")) return true;
  return marks_no_number(cell) && lower.find("inf") == std::string::npos && !lower.ends_with("∞") &&
         !lower.starts_with('*');
}

bool is_date_or_time(std::string_view cell) {
  const std::size_t first = leading_digits(cell);
  if (first == 0 || first > 4 || first == cell.size()) return false;
  const char mark = cell[first];
  std::string_view rest = cell.substr(first + 1);
  const std::size_t second = leading_digits(rest);
  if (mark == ':') return second == 2 && (rest.size() == 2 || rest[2] == ':' || rest[2] == ' ');
  rest.remove_prefix(second);
  if (second == 0 || second > 2 || !rest.starts_with(mark)) return false;
  const std::size_t third = leading_digits(rest.substr(1));
  return (mark == '-' || mark == '/' || mark == '.') && (third == 2 || third == 4);
}

bool resembles_number(std::string_view cell) {
  if (marks_no_number(cell)) return true;
  if (is_date_or_time(cell) || is_numbered_name(cell)) return false;
  const std::size_t start = cell.find_first_not_of("+-.,(<>~$'\" ");
  if (start != std::string_view::npos && is_ascii_digit(cell[start])) return true;
  const bool full_width_digit = cell.find("\xEF\xBC") != std::string_view::npos &&
                                cell.find(' ') == std::string_view::npos &&
                                std::ranges::none_of(cell, [](char c) { return c > '9'; });
  if (full_width_digit || cell.starts_with(unicode_minus)) return true;
  // A word before a decimal, as in `about 0.5` or `np.float64(0.5)`. More words make a title.
  if (std::ranges::count(cell, ' ') > 1) return false;
  for (std::size_t i = 1; i + 1 < cell.size(); ++i) {
    if ((cell[i] == '.' || cell[i] == ',') && is_ascii_digit(cell[i - 1]) && is_ascii_digit(cell[i + 1]))
      return true;
  }
  return false;
}

std::string why_no_number(std::string_view cell) {
  if (cell.empty()) return "a cell is empty, so a number is missing: every entry must be a finite number";
  if (marks_no_number(cell))
    return fmt::format("{} is not a finite number, and every entry must be one", excerpt(cell));
  double value = 0;
  std::string_view advice = "write it as 1.5, -0.25 or 1e-3";
  if (parse_whole(plain_spelling(cell), value) == std::errc::result_out_of_range) {
    return fmt::format("{} is past the largest double, 1.8e308: scale the numbers", excerpt(cell));
  }
  const auto marks = std::ranges::count_if(cell, [](char c) { return c == '.' || c == ','; });
  const std::string_view unbracketed = cell.substr(0, cell.find(')'));
  if (resembles_number(cell) && (unbracketed.ends_with('j') || unbracketed.ends_with('i'))) {
    advice = "it looks complex, and only real numbers are read";
  } else if (marks > 1 && cell.find_first_not_of("+-.,0123456789") == std::string_view::npos) {
    advice = "write numbers without thousands separators, and separate the columns alike in every line";
  } else if (cell.starts_with('[') && cell.ends_with(']') &&
             is_bare_integer(cell.substr(1, cell.size() - 2))) {
    advice = "R prints this before each line, and rounds, so save with write.csv";
  } else if (!resembles_number(cell)) {
    advice = "write the numbers alone, and remove a line that is a heading, a total or a footer";
  }
  return fmt::format("{} is not a number: {}", excerpt(cell), advice);
}

}  // namespace randlat::files
