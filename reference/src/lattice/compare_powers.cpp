// The exact comparison of decay.hpp. Raising both sides to a common denominator of the exponents is no
// option: α = 1.000001 would give numbers of 10^13 digits.

#include <algorithm>
#include <utility>

#include "randlat/error.hpp"
#include "reference/lattice/decay.hpp"

namespace randlat::reference {
namespace {

struct IntegerPower {
  Integer base;
  Rational exponent;
};

/// Divides out every factor `divisor`, and returns how many there were.
unsigned long divide_out(Integer& n, const Integer& divisor) {
  return mpz_remove(n.backend().data(), n.backend().data(), divisor.backend().data());
}

/// The same product with pairwise coprime bases above 1 and nonzero exponents. By unique factorisation it is
/// 1 only if nothing is left.
std::vector<IntegerPower> over_coprime_bases(std::vector<IntegerPower> pending) {
  std::vector<IntegerPower> coprime;
  while (!pending.empty()) {
    IntegerPower x = std::move(pending.back());
    pending.pop_back();
    if (x.base == 1 || x.exponent == 0) continue;
    const auto partner =
        std::ranges::find_if(coprime, [&](const IntegerPower& y) { return gcd(x.base, y.base) != 1; });
    if (partner == coprime.end()) {
      coprime.push_back(std::move(x));
      continue;
    }
    IntegerPower y = std::move(*partner);
    coprime.erase(partner);
    const Integer common = gcd(x.base, y.base);
    pending.push_back(
        {common, divide_out(x.base, common) * x.exponent + divide_out(y.base, common) * y.exponent});
    pending.push_back(std::move(x));
    pending.push_back(std::move(y));
  }
  return coprime;
}

}  // namespace

int compare(const Power& x, const Power& y) {
  if (x.factor <= 0 || x.base <= 0 || y.factor <= 0 || y.base <= 0) {
    throw Error("only positive powers can be compared");
  }
  if (x.base == y.base && x.exponent == y.exponent) return (x.factor - y.factor).sign();
  const Rational ratio = x.factor / y.factor;
  const std::vector<IntegerPower> quotient = over_coprime_bases({{numerator(ratio), 1},
                                                                 {denominator(ratio), -1},
                                                                 {numerator(x.base), x.exponent},
                                                                 {denominator(x.base), -x.exponent},
                                                                 {numerator(y.base), -y.exponent},
                                                                 {denominator(y.base), y.exponent}});
  if (quotient.empty()) return 0;
  for (Bits bits = 128;; bits *= 2) {  // the logarithm is not 0, so this ends
    Interval logarithm;
    for (const auto& [base, exponent] : quotient) logarithm += log(Interval(base, bits)) * exponent;
    if (!contains_zero(logarithm)) return certainly_positive(logarithm) ? 1 : -1;
  }
}

}  // namespace randlat::reference
