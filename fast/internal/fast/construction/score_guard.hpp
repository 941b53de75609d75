#pragma once

// The guard on the bound that is assumed of FFTW. It can show that the bound is broken, never that it holds.

#include <cstddef>
#include <utility>
#include <vector>

#include "fast/construction/correlation.hpp"
#include "fast/construction/scores.hpp"

namespace randlat::fast {

/// Throws unless a result of the transforms is within `bound` of what it should be.
void require_within_bound(double distance, double bound);

/// Holds scores against the direct sums of the digits that went into the transforms.
class ScoreGuard {
 public:
  /// One of the correlations that make up the scores of an orbit and of the later ones.
  struct Term {
    std::size_t orbit;
    int threads;
    Correlator::Cutter sequence;
    /// Must give any entries, not only whole blocks.
    Correlator::Cutter kernel;
  };

  ScoreGuard() = default;
  /// The scores of each orbit, and the terms in the order of the orbits.
  ScoreGuard(std::vector<Scores> scores, std::vector<Term> terms)
      : scores_(std::move(scores)), terms_(std::move(terms)) {}

  /// Throws if a score of that slot is further from its direct sum than the margin. Half the margin bounds
  /// the error of the score, and the other half that of the sum. Cost: O(N) for each pair of digits.
  void confirm(std::size_t slot) const;

 private:
  std::vector<Scores> scores_;
  std::vector<Term> terms_;
};

}  // namespace randlat::fast
