#include "enclosure_text.hpp"

#include <fmt/format.h>

#include "reference/numbers/precision.hpp"

namespace randlat::api {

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

std::string show_enclosure(const reference::Enclosure& value) {
  // The width is then at most a tenth of a unit in the last digit, and rounding adds half a unit.
  if (has_digits(value.interval(), value.digits())) return show_middle(value);
  return fmt::format("[{}, {}]", value.lower(), value.upper());
}

}  // namespace randlat::api
