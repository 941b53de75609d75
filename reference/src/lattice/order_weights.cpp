#include "reference/lattice/order_weights.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

#include "randlat/error.hpp"

namespace randlat::reference {
namespace {

/// Π_j (1 + x_j) − 1.
Interval product_less_one(std::size_t count, const CoordinateTerm& x) {
  Interval result;
  Interval factor;
  for (std::size_t j = 0; j < count; ++j) {
    const Interval small = x(j);
    factor = small;
    result *= (factor += 1);
    result += small;
  }
  return result;
}

}  // namespace

std::vector<Interval> squared_order_weights(const Space& space, Bits bits) {
  std::vector<Interval> weights{Interval(1, bits)};
  for (std::size_t k = 1; k <= space.highest_order(); ++k) {
    weights.emplace_back(space.squared_order_weight(k), bits);
  }
  return weights;
}

std::vector<Interval> elementary_symmetric(std::vector<Interval> sums, std::span<const Interval> x,
                                           std::size_t highest) {
  for (const Interval& term : x) {
    if (sums.size() <= highest) sums.emplace_back();
    for (std::size_t m = sums.size() - 1; m > 0; --m) sums[m] += term * sums[m - 1];
  }
  return sums;
}

Interval subset_sum_by_definition(const Space& space, std::span<const Interval> x, std::size_t shift,
                                  Bits bits) {
  if (x.size() > 24) throw Error("the literal sum over subsets takes at most 24 coordinates");
  Interval sum;
  for (std::uint32_t subset = 0; subset < 1U << x.size(); ++subset) {
    Interval term(space.squared_order_weight(static_cast<std::size_t>(std::popcount(subset)) + shift), bits);
    for (std::size_t j = 0; j < x.size(); ++j) {
      if (((subset >> j) & 1U) != 0) term *= x[j];
    }
    sum += term;
  }
  return sum;
}

SubsetSums::SubsetSums(const Space& space, const Rational& power, Bits bits) {
  if (!space.has_order_weights()) return;
  start_ = squared_order_weights(space, bits);
  for (Interval& weight : start_) weight = pow(weight, power);
  start_.front() = Interval();
}

std::vector<Interval> SubsetSums::shifted(std::size_t count, const CoordinateTerm& x,
                                          std::size_t last) const {
  if (start_.empty()) return {product_less_one(count, x)};
  // With n coordinates to come, only the D_m with m ≤ last + n still reach the result.
  const auto needed = static_cast<std::ptrdiff_t>(std::min(start_.size(), last + count + 1));
  std::vector<Interval> sums(start_.begin(), start_.begin() + needed);
  Interval product;
  for (std::size_t j = 0; j < count; ++j) {
    const Interval term = x(j);
    for (std::size_t m = 0; m + 1 < sums.size(); ++m) sums[m] += (product = sums[m + 1]) *= term;
    if (sums.size() > last + count - j) sums.pop_back();
  }
  return sums;
}

Interval SubsetSums::operator()(std::size_t count, const CoordinateTerm& x) const {
  return std::move(shifted(count, x, 0).front());
}

double order_count(const Space& space) {
  return space.has_order_weights() ? static_cast<double>(space.highest_order() + 1) : 1;
}

}  // namespace randlat::reference
