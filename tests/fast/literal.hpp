#pragma once

// The definitions, summed as they stand with hundreds of bits to spare.

#include <algorithm>
#include <numeric>
#include <vector>

#include "fast/lattice/kernel.hpp"
#include "fast/numbers/bounded.hpp"
#include "randlat/fast.hpp"

namespace randlat::testing {

inline constexpr int literal_bits = 511;

/// Whether the true number lies within the bound.
inline bool holds(const fast::Bounded& found, const fast::BigFloat& truth) {
  return !(found.error * fast::bound_slack < magnitude(found.value - truth));
}

/// C_s for one space and modulus, as a sum over the sets of coordinates.
class LiteralCriterion {
 public:
  LiteralCriterion(const Space& space, Residue modulus, Criterion criterion)
      : squares_(criterion == Criterion::approximation),
        order_(fast::PointOrder::natural(modulus)),
        kernel_(space.alpha(), order_, literal_bits, 1) {
    for (std::size_t j = 0; j < space.dimension(); ++j)
      weights_.emplace_back(space.squared_weight(j), literal_bits);
    for (std::size_t k = 0; k <= space.dimension(); ++k)
      orders_.emplace_back(k == 0 ? Rational(1) : space.squared_order_weight(k), literal_bits);
  }

  /// Its z may exceed the modulus.
  fast::BigFloat operator()(const std::vector<Residue>& z) const {
    const Residue modulus = order_.modulus();
    const std::vector<fast::BigFloat> later = mean_square_sums(z.size());
    fast::BigFloat total(0, literal_bits);
    for (Residue k = 0; k < modulus; ++k) {
      std::vector<fast::BigFloat> terms;
      for (std::size_t j = 0; j < z.size(); ++j) {
        mpfr_ptr term = terms.emplace_back(weights_[j]).get();
        mpfr_mul(term, term, kernel_.values[order_.slot(k * z[j] % modulus)], MPFR_RNDN);
      }
      const std::vector<fast::BigFloat> sums = sums_by_size(terms);
      for (std::size_t m = 0; m < (squares_ ? later.size() : 1); ++m) {
        fast::BigFloat inner(0, literal_bits);
        for (std::size_t i = 0; i < sums.size(); ++i) inner = inner + orders_[m + i] * sums[i];
        total = total + (squares_ ? later[m] * inner * inner : inner);
      }
    }
    total = total / modulus;
    const std::vector<fast::BigFloat> all = mean_square_sums(0);
    for (std::size_t m = 0; m < (squares_ ? all.size() : 1); ++m)
      total = total - all[m] * orders_[m] * orders_[m];
    return total;
  }

 private:
  /// Entry m is the sum of the products of all sets of m terms.
  static std::vector<fast::BigFloat> sums_by_size(const std::vector<fast::BigFloat>& terms) {
    std::vector<fast::BigFloat> sums{fast::BigFloat(1, literal_bits)};
    for (const fast::BigFloat& term : terms) {
      sums.emplace_back(0, literal_bits);
      for (std::size_t m = sums.size() - 1; m > 0; --m) sums[m] = sums[m] + sums[m - 1] * term;
    }
    return sums;
  }

  std::vector<fast::BigFloat> mean_square_sums(std::size_t first) const {
    std::vector<fast::BigFloat> terms;
    for (std::size_t j = first; j < weights_.size(); ++j)
      terms.push_back(weights_[j] * weights_[j] * kernel_.series.mean_square());
    return sums_by_size(terms);
  }

  bool squares_;
  fast::PointOrder order_;
  fast::BigFloatKernel kernel_;
  std::vector<fast::BigFloat> weights_;
  std::vector<fast::BigFloat> orders_;
};

/// Values within 2^−400 of each other count as equal: the tests' inputs have no such near ties.
inline bool clearly_less(const fast::BigFloat& a, const fast::BigFloat& b) {
  return a < b && fast::Magnitude(1, -400) < magnitude(b - a);
}

/// The units modulo N by ascending value(z), and at equal values by size.
template <class Value>
std::vector<Residue> units_by(Residue modulus, const Value& value) {
  std::vector<Residue> units;
  std::vector<fast::BigFloat> values;
  for (Residue z = 0; z < modulus; ++z) {
    if (std::gcd(z, modulus) == 1) units.push_back(z);
    values.push_back(std::gcd(z, modulus) == 1 && 2 * z <= modulus ? value(z) : fast::BigFloat(0, 2));
  }
  const auto of = [&](Residue z) -> const fast::BigFloat& {
    return values[static_cast<std::size_t>(std::min(z, modulus - z))];
  };
  std::ranges::stable_sort(units, [&](Residue a, Residue b) { return clearly_less(of(a), of(b)); });
  return units;
}

inline std::vector<Residue> followed_by(std::vector<Residue> prefix, Residue z) {
  prefix.push_back(z);
  return prefix;
}

}  // namespace randlat::testing
