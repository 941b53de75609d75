#pragma once

// By the proof of Lemma 4.2 the mean squared error is Σ_k |f̂(k)|²·c(k), so the squared worst-case RMSE is
// sup_k c(k)/r(k)².

#include <optional>

#include "reference/law/omega.hpp"

namespace randlat::reference {

class OmegaTable;

/// Whether x < y, decided exactly. Either may be 0.
bool less_or_zero(const Power& x, const Power& y);
/// factor/x, for x > 0.
Power divided_by(const Rational& factor, const Power& x);

/// c(k) = [k ∉ A] + Σ_{h∈A, h≠k} ω(k − h), for any set A without repeats.
Rational error_factor(Omega& omega, const std::vector<Frequency>& frequencies, const Frequency& k);

struct WorstCase {
  /// The squared worst-case RMSE, exactly.
  Power squared_rmse;
  /// The first k in the order of frequencies that attains it.
  Frequency frequency;
};

/// For a set A(T). Since c ≤ 1 + |A|, only the k with r(k)² < (1 + |A|)/(the largest value so far) are tried.
WorstCase worst_case_rmse(Omega& omega, const IndexSet& frequencies, const Execution& execution = {});

/// The same without a law, where d = 1 and A(T) = {−t … t} with 3t + 2 ≤ N for every N; else nothing. Then
/// c(k) is 0 in A, 1 up to 2t + 1 and at most 2 beyond, so k = t + 1 is the worst.
std::optional<WorstCase> worst_case_by_truncation(const Space& space, const PointCount& points,
                                                  const Power& threshold);

struct BestThreshold {
  /// The least T ≥ 1 at which the worst-case RMSE with A(T) is least.
  Power threshold;
  std::size_t index_set_size = 0;
  WorstCase worst_case;
};

/// Tries every T ≥ 1 that changes A(T), until aliasing alone, which grows with T, reaches the least error so
/// far. Below 1 the set is empty, and the worst-case RMSE is 1.
BestThreshold best_threshold(Omega& omega);

/// The same two results in two dimensions, with exact sums only where the table cannot decide.
WorstCase worst_case_rmse(OmegaTable& table, const IndexSet& frequencies);
BestThreshold best_threshold(OmegaTable& table);

/// The same by the quicker route.
WorstCase worst_case_rmse(const Law& law, const IndexSet& frequencies, const Execution& execution = {});
BestThreshold best_threshold(const Law& law, const Execution& execution = {});

/// Of that route on the rule's A(T), or for the best T without a rule, once the law is there.
Cost search_cost(const Space& space, Residue max_points, const LawSize& law,
                 const std::optional<IndexRule>& rule);

/// `require_enumerable`, with that search as the work.
void require_search_in_reach(const Space& space, const PointCount& points, const Selection& selection,
                             const std::optional<IndexRule>& rule, RankedBy ranking = RankedBy::reference);

/// The root of an exact square, to so many digits.
Enclosure certified_root(const Power& square, int digits);

}  // namespace randlat::reference
