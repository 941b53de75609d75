#pragma once

// By the proof of Lemma 4.2 the mean squared error is Σ_k |f̂(k)|²·c(k), so the squared worst-case RMSE is
// sup_k c(k)/r(k)².

#include "reference/law/omega.hpp"

namespace randlat::reference {

/// c(k) = [k ∉ A] + Σ_{h∈A, h≠k} ω(k − h), for any set A without repeats.
Rational error_factor(Omega& omega, const std::vector<Frequency>& frequencies, const Frequency& k);

struct WorstCase {
  /// The squared worst-case RMSE, exactly.
  Power squared_rmse;
  /// The first k in the order of frequencies that attains it.
  Frequency frequency;
};

/// Since c ≤ 1 + |A|, only the k with r(k)² < (1 + |A|)/(the largest value so far) are tried.
WorstCase worst_case_rmse(Omega& omega, const IndexSet& frequencies);

struct BestThreshold {
  /// The least T ≥ 1 at which the worst-case RMSE with A(T) is least.
  Power threshold;
  std::size_t index_set_size = 0;
  WorstCase worst_case;
};

/// Tries every T that changes A(T), until aliasing alone, which grows with T, reaches the least error so far.
BestThreshold best_threshold(Omega& omega);

/// Throws if enumerating the law and so many values of ω on it would take days.
void require_search_in_reach(const Space& space, const PointCount& points, const Selection& selection,
                             double values_of_omega);

/// The root of an exact square, to so many digits.
Enclosure certified_root(const Power& square, int digits);

}  // namespace randlat::reference
