#include "randlat/wide_double.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/multiprecision/mpfr.hpp>
#include <cmath>

#include "core/guard.hpp"
#include "core/mpfr_cache.hpp"
#include "randlat/error.hpp"

namespace randlat {

WideDouble::WideDouble(double mantissa, std::int64_t exponent) {
  guarded([&] {
    if (!std::isfinite(mantissa)) throw Error("a wide double needs a finite mantissa");
    if (mantissa == 0) return;
    int shift = 0;
    mantissa_ = std::frexp(mantissa, &shift);
    exponent_ = exponent + shift;
  });
}

bool WideDouble::fits_double() const { return exponent_ >= -1021 && exponent_ <= 1024; }

double WideDouble::to_double() const {
  return guarded([&] {
    return std::ldexp(mantissa_, static_cast<int>(std::clamp<std::int64_t>(exponent_, -2000, 2000)));
  });
}

std::string WideDouble::to_decimal(int digits) const {
  return guarded([&]() -> std::string {
    const int decimals = std::clamp(digits, 1, 40) - 1;
    if (fits_double()) return fmt::format("{:.{}e}", to_double(), decimals);
    // Through the logarithm, since the exponent may be past MPFR's range too.
    free_mpfr_cache_with_thread();
    using Real = boost::multiprecision::mpfr_float_100;
    const Real logarithm = log10(Real(std::abs(mantissa_))) + log10(Real(2)) * exponent_;
    auto decade = floor(logarithm).convert_to<std::int64_t>();
    std::string text = Real(pow(10, logarithm - decade)).str(decimals + 1, std::ios::showpoint);
    if (text.starts_with("10") || text.find('e') != std::string::npos) {
      text = fmt::format("{:.{}f}", 1.0, decimals);
      ++decade;
    }
    if (text.ends_with('.')) text.pop_back();
    return fmt::format("{}{}e{:+}", mantissa_ < 0 ? "-" : "", text, decade);
  });
}

}  // namespace randlat
