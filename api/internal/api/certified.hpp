#pragma once

#include <string>

#include "randlat/enclosure.hpp"

namespace randlat::api {

/// The midpoint, to those of the digits asked for that are certain; 0 if none is.
std::string show_middle(const reference::Enclosure& value);

/// The number to the digits that were asked for, off by less than one unit in the last; or `[lower, upper]`
/// if the enclosure is too wide for that.
std::string show_enclosure(const reference::Enclosure& value);

}  // namespace randlat::api
