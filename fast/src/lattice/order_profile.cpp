#include "fast/lattice/order_profile.hpp"

#include "fast/numbers/symmetric_sums.hpp"
#include "numbers/zeta.hpp"

namespace randlat::fast {

OrderProfile::OrderProfile(const Rational& alpha, std::span<const Magnitude> weights,
                           std::span<const Magnitude> orders) {
  const auto twice_zeta = [](const Rational& x) { return magnitude(zeta_progression(x, 1, 64).front()) * 2; };
  const Magnitude largest = twice_zeta(2 * alpha);
  const Magnitude typical = twice_zeta(4 * alpha).root();
  spread_ = largest / typical;
  std::vector<Magnitude> sums{1};
  for (const Magnitude weight : weights) add_to_symmetric_sums(sums, weight * typical, orders.size());
  Magnitude power = 1;
  for (std::size_t k = 0; k < sums.size(); ++k, power = power * spread_) {
    typical_.push_back(orders[k] * sums[k]);
    at_origin_.push_back(typical_.back() * power);
  }
}

// The bound on a dropped order takes w(0) in as many coordinates as the order lies above the last one kept.
std::size_t OrderProfile::orders_within(int bits, std::span<const Magnitude> terms, Magnitude growth) {
  Magnitude total;
  for (std::size_t k = 2; k < terms.size(); ++k) total += terms[k];
  std::size_t kept = terms.size() - 1;
  for (Magnitude dropped; kept > 2; --kept) {
    dropped = (dropped + terms[kept]) * growth;
    if (total * Magnitude(1, -bits) < dropped) break;
  }
  return std::max<std::size_t>(kept, 2);
}

}  // namespace randlat::fast
