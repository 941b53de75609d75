#include "reference/numbers/work.hpp"

#include <algorithm>
#include <cmath>

#include "core/work.hpp"

namespace randlat::reference {

double operation_seconds(Bits bits) {
  const double limbs = static_cast<double>(bits) / 64;
  return 2e-7 + std::min(6e-9 * std::pow(limbs, 1.6), 1e-7 * limbs * std::log2(limbs + 2));
}

double power_seconds(const Rational& exponent, Bits bits) {
  return operation_seconds(bits) * (denominator(exponent) <= 2 ? 8 : 100);
}

double interval_bytes(Bits bits) { return 112 + static_cast<double>(bits) / 4; }

}  // namespace randlat::reference
