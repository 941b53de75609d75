#pragma once

// One cell of a text table.

#include <optional>
#include <string>
#include <string_view>

namespace randlat::files {

/// Without the spaces, tabs, no-break spaces and byte-order marks around it.
std::string_view trimmed(std::string_view text);

std::string lower_case(std::string_view text);

/// A number as C writes it, from one with a decimal comma, a `+` or `−` sign, or the exponent of Fortran,
/// Julia or Mathematica: `1.5D-3`, `1.5Q-3`, `0.15-102`, `1.5f-3`, `1.5*^-3`, 1.5`20.*^-3.
std::string plain_spelling(std::string_view cell);

/// The nearest double, if the cell is a finite number in one of those spellings.
std::optional<double> cell_number(std::string_view cell);

bool is_ascii_digit(char c);
/// An ASCII letter, or a byte of a Greek, Cyrillic or accented one.
bool is_letter(char c);

/// Digits alone.
bool is_bare_integer(std::string_view cell);

/// Whether the cell is a program's mark for a missing or infinite number: `NaN`, `NA`, `#DIV/0!`, `*****`, …
bool marks_no_number(std::string_view cell);

/// Whether the cell is empty, or such a mark for a number that is missing. An infinite one is not missing.
bool marks_missing_number(std::string_view cell);

/// `2024-05-03`, `3.5.2024`, `12:30`, and what follows them.
bool is_date_or_time(std::string_view cell);

/// Whether the cell was probably meant as a number, and so is neither a name nor a remark.
bool resembles_number(std::string_view cell);

/// For a message: why the cell is not read as a number.
std::string why_no_number(std::string_view cell);

}  // namespace randlat::files
