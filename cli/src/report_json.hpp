#pragma once

#include <string>

#include "api/report.hpp"

namespace randlat::cli {

/// One line. Seeds and rationals are strings. A number that a double cannot hold is null, with the string
/// `KEY_decimal` beside it, and an enclosure has its two ends in `KEY_enclosure`.
std::string to_json(const api::Report& report);

}  // namespace randlat::cli
