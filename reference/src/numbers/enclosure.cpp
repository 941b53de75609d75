#include "randlat/enclosure.hpp"

#include <utility>

#include "core/guard.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

Enclosure::Enclosure() : Enclosure(Interval(), default_digits) {}

Enclosure::Enclosure(Interval interval, int digits)
    : interval_(std::make_shared<const Interval>(std::move(interval))), digits_(digits) {}

std::string Enclosure::lower() const {
  return guarded([&] { return lower_decimal(*interval_, digits_ + 3); });
}
std::string Enclosure::upper() const {
  return guarded([&] { return upper_decimal(*interval_, digits_ + 3); });
}

WideDouble Enclosure::value() const {
  return guarded([&] { return contains_zero(*interval_) ? WideDouble() : to_wide_double(*interval_); });
}

}  // namespace randlat::reference
