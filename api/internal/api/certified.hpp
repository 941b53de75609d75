#pragma once

#include <string>

#include "randlat/wide_double.hpp"

namespace randlat::reference {
class Enclosure;
}

namespace randlat::api {

/// An enclosure as the doors hand it over.
struct Certified {
  explicit Certified(const reference::Enclosure& enclosure);

  /// The number to the digits that were asked for, off by less than one unit in the last; or `[lower, upper]`
  /// if the enclosure is too wide for that.
  std::string shown() const;

  /// The midpoint, rounded to 53 bits; 0 if the enclosure holds 0.
  WideDouble value;
  /// Decimals, rounded outward.
  std::string lower;
  std::string upper;
  /// The midpoint, to those of the digits asked for that are certain; 0 if none is.
  std::string middle;
  /// Whether all of those digits are.
  bool is_narrow;
};

}  // namespace randlat::api
