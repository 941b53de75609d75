#pragma once

#include <complex>
#include <span>
#include <vector>

#include "randlat/lattice.hpp"

namespace randlat::conformance {

/// e^{−2πi m/N}.
std::complex<double> root_of_unity(Residue m, Residue modulus);

/// (1/N) Σ_k values[k]·e^{−2πi km/N} in doubles: by that sum at first, and from one transform of the
/// reference once many were asked for. The values must outlive it.
class ValueTransform {
 public:
  explicit ValueTransform(std::span<const double> values) : values_(values) {}

  std::span<const double> values() const { return values_; }
  /// Requires 0 ≤ m < N.
  std::complex<double> at(Residue m);

 private:
  std::span<const double> values_;
  int sums_ = 0;
  std::vector<std::complex<double>> table_;  // for m ≤ N/2
};

}  // namespace randlat::conformance
