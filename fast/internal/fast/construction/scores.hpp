#pragma once

#include <cstddef>
#include <vector>

namespace randlat::fast {

/// For each slot t of z, the part of the criterion that depends on z, up to a common positive factor and a
/// common constant: Σ_k θ(k)·K(kz/N), where K = w + γ_s²·w²/2 for R², and K = w for e².
/// A score is Σ_k planes[k][t]·radix^{last − k}. The planes belong to the correlator, until its next call.
struct Scores {
  std::vector<const double*> planes;
  double radix = 1;
  /// Scores further apart than this are in their true order.
  double margin = 0;
  /// By how many bits the error lies below ‖θ‖₂·‖K‖₂.
  double accuracy_bits = 0;

  /// Score a less score b, with its exact sign and a relative error far below what the margin allows for.
  double difference(std::size_t a, std::size_t b) const {
    double result = 0;
    for (const double* plane : planes) result = result * radix + (plane[a] - plane[b]);
    return result;
  }
};

/// Of `count` scores, how many are certainly below that of `slot`, and how many certainly above.
struct Standing {
  std::size_t below = 0;
  std::size_t above = 0;
};
Standing standing(const Scores& scores, std::size_t count, std::size_t slot, int threads);

}  // namespace randlat::fast
