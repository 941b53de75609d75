#pragma once

// Variances of sums of products of Chebyshev's polynomials under the uniform measure, where these are not
// orthogonal.

#include <bit>
#include <optional>
#include <span>
#include <vector>

#include "fast/numbers/turn.hpp"
#include "randlat/index_set.hpp"

namespace randlat::fast {

/// The nonzero degrees of a product, by increasing coordinate.
using DegreeList = std::vector<FrequencyEntry>;

struct DegreeListHash {
  std::size_t operator()(const DegreeList& degrees) const {
    std::uint64_t hash = 0;
    for (const auto [coordinate, value] : degrees) {
      hash = std::rotl(hash, 29) + (std::uint64_t{coordinate} << 32U) + static_cast<std::uint32_t>(value);
      hash *= 0x9E3779B97F4A7C15U;
    }
    return hash;
  }
};

struct ChebyshevProduct {
  DegreeList degrees;
  Complex coefficient;
};

/// Its products differ.
using ChebyshevSum = std::vector<ChebyshevProduct>;

/// The mean of T_k on [−1, 1], for |k| < 2^32.
inline double mean_of_degree(std::int64_t k) {
  return k % 2 == 0 ? -1 / (static_cast<double>(k - 1) * static_cast<double>(k + 1)) : 0;
}

double chebyshev_mean(const DegreeList& degrees);

/// Returns the variance E|p − Ep|². Adds `weight` times the part of it that involves x_j to totals[j]. Takes
/// whichever of the two routes below costs less.
double chebyshev_variance(const ChebyshevSum& p, double weight, std::span<DoubleDouble> totals);

/// From the covariances of all pairs of products. Cost: O(n²) for n products, whatever their degrees.
double variance_by_pairs(const ChebyshevSum& p, double weight, std::span<DoubleDouble> totals);

/// By Parseval, after a change to Legendre's basis in one coordinate after another. T_k spreads over the
/// degrees k, k − 2, …, so a downward closed set does not grow, and a product of m factors alone grows
/// 2^m-fold or more. Gives up, with nothing added, when its count of operations passes `seconds` or the set
/// grows far.
std::optional<double> variance_by_legendre(const ChebyshevSum& p, double weight,
                                           std::span<DoubleDouble> totals, double seconds);

}  // namespace randlat::fast
