#pragma once

#include <span>

namespace randlat::api {

/// How finite values lie about their mean. Nothing overflows on the way.
struct Spread {
  explicit Spread(std::span<const double> values);

  /// The largest |value|.
  double size = 0;
  /// The root of the mean of (value − mean)², as a share of `size`.
  double deviation = 0;
  /// (Σ v²)²/Σ v⁴ for v = value − mean: about how many of the values carry the variance.
  double carriers = 0;

  /// The least difference that is worth a word: 1/1000 of the deviation, and well above rounding.
  double least_jump() const;
};

}  // namespace randlat::api
