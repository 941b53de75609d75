#pragma once

#include <memory>
#include <string>

#include "randlat/wide_double.hpp"

namespace randlat::reference {

class Interval;

inline constexpr int default_digits = 30;

/// An interval that is proven to hold a real number.
class Enclosure {
 public:
  /// Exactly 0.
  Enclosure();
  /// For the project's own modules: Interval is not public.
  Enclosure(Interval interval, int digits);

  /// The ends in scientific notation, rounded outward to three digits more than were asked for.
  std::string lower() const;
  std::string upper() const;
  /// The midpoint, rounded to 53 bits; 0 if the interval holds 0.
  WideDouble value() const;
  /// The digits that were asked for.
  int digits() const { return digits_; }

  /// For the project's own modules.
  const Interval& interval() const { return *interval_; }

 private:
  std::shared_ptr<const Interval> interval_;
  int digits_;
};

}  // namespace randlat::reference
