#pragma once

// muparser turns a NaN into a plain number in min, max, sign, comparisons, logic and conditions. With these
// three, a NaN reaches the result wherever another number in its place could have changed it.

#include <muParser.h>

#include <string>
#include <string_view>

namespace randlat::api {

/// Replaces the functions, and the operators if the formula needs it.
void let_nan_through(mu::Parser& parser, std::string_view formula);

/// The text to give to such a parser. Each `?` gains two characters.
std::string with_watched_conditions(std::string_view formula);

/// The parser's value, or NaN if a condition was.
double value_or_nan(const mu::Parser& parser);

}  // namespace randlat::api
