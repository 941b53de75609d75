#pragma once

#include <span>
#include <vector>

#include "fast/numbers/fft/transform.hpp"

namespace randlat::fast {

/// X_t = (1/N)·Σ_k x_k·e^{−2πikt/N} for real x and any N, as a correlation of friendly length (Bluestein):
/// 2kt = (k + t)² − k² − t². Cost: O(N log N).
class RealDft {
 public:
  RealDft(std::size_t length, int threads);

  static double bytes_for(std::size_t length);

  std::size_t length() const { return length_; }

  /// X_0 … X_{⌊N/2⌋} of N finite numbers; X_{N−t} is the conjugate of X_t.
  Buffer<Complex> operator()(std::span<const double> values, int threads) const;

 private:
  std::size_t length_;
  Transform transform_;
  Buffer<Complex> chirp_;  // e^{−πij²/N}
  Buffer<Complex> chirp_spectrum_;
};

}  // namespace randlat::fast
