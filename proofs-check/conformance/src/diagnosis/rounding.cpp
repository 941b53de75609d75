#include "diagnosis/rounding.hpp"

#include <fmt/format.h>

#include "reference/lattice/decay.hpp"
#include "reference/lattice/order_weights.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::conformance {

reference::Interval rounding_in_doubles(const Space& space, const reference::Interval& value) {
  constexpr reference::Bits bits = 64;
  const reference::Interval twice_zeta = 2 * reference::zeta(4 * space.alpha(), bits);
  const reference::Interval product =
      1 + reference::SubsetSums(space, 2, bits)(space.dimension(), [&](std::size_t j) {
        return twice_zeta * square(reference::squared_weight(space, j, bits));
      });
  // 16 roundings of 2^−53 for each coordinate.
  return ldexp((value + product) * space.dimension(), 4 - 53);
}

std::optional<Mistake> find_lost_precision(const reference::Interval& difference,
                                           const reference::Interval& rounding, std::string_view subject) {
  if (certainly_less(rounding, abs(difference))) return std::nullopt;
  return Mistake{"precision", fmt::format("precision lost in doubles: {} is {}, and they round at about {}",
                                          subject, short_decimal(abs(difference)), short_decimal(rounding))};
}

std::string short_decimal(const reference::Interval& x, int digits) {
  return contains_zero(x) ? "0" : to_wide_double(x).to_decimal(digits);
}

}  // namespace randlat::conformance
