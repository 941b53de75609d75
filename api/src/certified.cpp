#include "api/certified.hpp"

#include <fmt/format.h>

#include "randlat/enclosure.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::api {
namespace {

std::string show_middle(const reference::Enclosure& value) {
  int digits = contains_zero(value.interval()) ? 0 : value.digits();
  while (digits > 0 && !has_digits(value.interval(), digits)) --digits;
  if (digits == 0) return "0";
  const reference::Interval middle = value.interval().midpoint();
  std::string text(static_cast<std::size_t>(digits) + 32, '\0');
  const int length = mpfr_snprintf(text.data(), text.size(), "%.*RNe", digits - 1, &middle.get()->left);
  text.resize(static_cast<std::size_t>(length));
  return text;
}

}  // namespace

Certified::Certified(const reference::Enclosure& enclosure)
    : value(enclosure.value()),
      lower(enclosure.lower()),
      upper(enclosure.upper()),
      middle(show_middle(enclosure)),
      is_narrow(has_digits(enclosure.interval(), enclosure.digits())) {}

// A narrow one is at most a tenth of a unit in the last digit wide, and rounding adds half a unit.
std::string Certified::shown() const { return is_narrow ? middle : fmt::format("[{}, {}]", lower, upper); }

}  // namespace randlat::api
