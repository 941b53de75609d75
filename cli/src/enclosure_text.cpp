#include "cli/src/enclosure_text.hpp"

#include <fmt/format.h>

#include "reference/src/precision.hpp"

namespace randlat::cli {

std::string show_enclosure(const reference::Enclosure& value) {
  const reference::Interval& interval = value.interval();
  if (is_zero(interval)) return "0";
  if (!has_digits(interval, value.digits())) return fmt::format("[{}, {}]", value.lower(), value.upper());
  // The width is at most a tenth of a unit in the last digit, and rounding adds half a unit.
  std::string text(static_cast<std::size_t>(value.digits()) + 32, '\0');
  const int length =
      mpfr_snprintf(text.data(), text.size(), "%.*RNe", value.digits() - 1, &interval.get()->left);
  text.resize(static_cast<std::size_t>(length));
  return text;
}

}  // namespace randlat::cli
