#pragma once

// What version 3 of the formats adds to a design: its domain, further shifts, test points and fit rule.

#include <string>
#include <string_view>
#include <vector>

#include "core/files/json_file.hpp"
#include "randlat/design.hpp"

namespace randlat::files {

/// A JSON list, on one line.
std::string json_numbers(const std::vector<double>& numbers);

/// Each starts with a comma and a new line. Empty for a design that has none of them.
std::string sampling_members(const Design& design);

/// `"estimator": …` and, unless that is the kernel, the separator and `"index_set": …`.
std::string fit_rule_members(const FitRule& rule, std::string_view separator);

}  // namespace randlat::files
