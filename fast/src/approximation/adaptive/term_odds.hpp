#pragma once

#include <array>
#include <span>
#include <vector>

#include "approximation/adaptive/term_pool.hpp"

namespace randlat::fast {

/// How likely a term is to matter, before its own coefficient is seen. It is a logistic regression of "was
/// chosen" on a term's surroundings, and so learns how the coefficients of this one function decay.
class TermOdds {
 public:
  static constexpr std::size_t feature_count = 8;

  TermOdds();

  /// For each term of the pool, how many times the noise it must take off the sum of squares to be worth its
  /// place. `strengths` has log(1 + c²/noise) for a chosen term, and 0 for the others.
  std::vector<double> penalties(const TermPool& pool, std::span<const TermId> chosen,
                                std::span<const double> strengths);

 private:
  std::array<double, feature_count> weights_;
};

}  // namespace randlat::fast
