#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "fast/numbers/bounded.hpp"

namespace randlat::fast {

/// For each slot t of z = ±g^t, the part of the criterion that depends on z, up to a common constant:
/// Σ_k θ(k)·K(kz/N) over one point of each pair, where K = w + γ_s²·w²/2 for R², and K = w for e².
/// A score is Σ_k planes[k][t]·radix^{last − k}, in units of 2^exponent. The planes belong to the
/// correlators, until their next call.
struct Scores {
  std::size_t count = 0;
  std::vector<const double*> planes;
  double radix = 1;
  std::int64_t exponent = 0;
  /// Scores further apart than this are in their true order.
  double margin = 0;
  /// ‖θ‖₂·‖K‖₂ on the last orbit, in units of 1. Two z may agree exactly on all other orbits, and those may
  /// be far heavier.
  Magnitude norms{};  // NOLINT(readability-redundant-member-init): may be left out of an initializer
  /// By how many bits the error lies below that.
  double accuracy_bits = 0;

  /// Score a less score b, with its exact sign and a relative error below 2^−42.
  double difference(std::size_t a, std::size_t b) const {
    double result = 0;
    for (const double* plane : planes) result = result * radix + (plane[a] - plane[b]);
    return result;
  }
  /// The same for a = first, first + 1, …
  void differences(std::size_t first, std::size_t b, std::span<double> result) const;
  /// The same with all its digits, and in units of 1.
  Bounded bounded_difference(std::size_t a, std::size_t b) const;
  /// A slot with the least computed score.
  std::size_t least() const;
};

/// How many scores are certainly below that of `slot`, and how many certainly above.
struct Standing {
  std::size_t below = 0;
  std::size_t above = 0;
};
Standing standing(const Scores& scores, std::size_t slot, int threads);

}  // namespace randlat::fast
