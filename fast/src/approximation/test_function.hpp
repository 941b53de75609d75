#pragma once

#include <vector>

#include "fast/lattice/squared_weights.hpp"
#include "randlat/index_set.hpp"
#include "randlat/test_function.hpp"

namespace randlat::fast {

/// The Fourier coefficients and the norm of a test function, in closed form. Each factor of either has a
/// relative error below 2^{10−bits}.
class TestSpectrum {
 public:
  /// Factors with |h_j| ≤ `tabulated` are computed once.
  TestSpectrum(TestFunction f, const Space& space, std::int32_t tabulated, int bits);

  /// ‖f‖².
  const BigFloat& squared_norm() const { return squared_norm_; }
  /// Whether the coefficients are imaginary; otherwise they are real.
  bool is_imaginary() const { return f_ == TestFunction::f2 && dimension_ % 2 == 1; }
  /// Sets `result` to f̂(h), or to f̂(h)/i if that is the real one. Cost: the entries of h.
  void coefficient(FrequencyView h, BigFloat& result) const;

 private:
  /// The coefficient at k ≥ 1 of g, or that of f2's factor divided by i.
  BigFloat factor(std::int32_t k) const;

  TestFunction f_;
  std::size_t dimension_;
  BigFloat pi_;
  BigFloat height_;              // of g: 121·√33/100
  std::vector<BigFloat> sines_;  // of 2πk·5/11, k < 11
  std::vector<BigFloat> cosines_;
  std::vector<BigFloat> factors_;   // from k = 1
  std::vector<BigFloat> absences_;  // by the size of a support: the product of the other coordinates' means
  std::vector<BigFloat> weights_;   // γ_j, for the fading function
  BigFloat squared_norm_;
};

}  // namespace randlat::fast
