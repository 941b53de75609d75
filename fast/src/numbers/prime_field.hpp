#pragma once

#include <cstdint>
#include <optional>

#include "randlat/rational.hpp"

namespace randlat::fast {

/// The residues modulo an odd prime below 2^62. An element x is held as x·2^64, so that a product takes no
/// division (Montgomery).
class PrimeField {
 public:
  using Element = std::uint64_t;

  explicit PrimeField(std::uint64_t prime)
      : prime_(prime), one_(static_cast<Element>((Wide{1} << 64U) % prime)), inverse_(prime) {
    // Newton's method doubles the 3 correct bits of 1/prime modulo 2^64.
    for (int round = 0; round < 5; ++round) inverse_ *= 2 - prime * inverse_;
  }

  Element one() const { return one_; }
  Element of(std::uint64_t x) const { return static_cast<Element>((Wide{x} << 64U) % prime_); }
  /// Nothing if the prime divides the denominator.
  std::optional<Element> of(const Rational& x) const {
    const Element below = of(mpz_fdiv_ui(mpq_denref(x.backend().data()), prime_));
    if (below == 0) return std::nullopt;
    return quotient(of(mpz_fdiv_ui(mpq_numref(x.backend().data()), prime_)), below);
  }

  Element sum(Element a, Element b) const { return a + b >= prime_ ? a + b - prime_ : a + b; }
  Element difference(Element a, Element b) const { return a >= b ? a - b : a + prime_ - b; }
  Element product(Element a, Element b) const {
    const Wide full = Wide{a} * b;
    const Wide multiple = Wide{static_cast<std::uint64_t>(full) * inverse_} * prime_;
    return difference(static_cast<Element>(full >> 64U), static_cast<Element>(multiple >> 64U));
  }
  Element power(Element base, std::uint64_t exponent) const {
    Element result = one_;
    for (; exponent > 0; exponent /= 2, base = product(base, base)) {
      if (exponent % 2 == 1) result = product(result, base);
    }
    return result;
  }
  Element quotient(Element a, Element b) const { return b == one_ ? a : product(a, power(b, prime_ - 2)); }

 private:
  __extension__ using Wide = unsigned __int128;

  std::uint64_t prime_;
  Element one_;
  std::uint64_t inverse_;
};

}  // namespace randlat::fast
