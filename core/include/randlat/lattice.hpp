#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace randlat {

/// A number of points, or a residue modulo one: below 2^31, so that a product of two fits 64 bits.
using Residue = std::int64_t;

/// The rank-1 lattice {k·z/N}, k = 0 … N−1. N need not be prime.
class Lattice {
 public:
  /// Requires 2 ≤ N < 2^31, 1 ≤ d ≤ 100000 and 1 ≤ z_j < N.
  Lattice(Residue modulus, std::vector<Residue> z);

  Residue modulus() const { return modulus_; }
  const std::vector<Residue>& z() const { return z_; }
  std::size_t dimension() const { return z_.size(); }

  /// The lattice of the first `dimension` coordinates.
  Lattice prefix(std::size_t dimension) const;

  friend bool operator==(const Lattice&, const Lattice&) = default;

 private:
  Residue modulus_;
  std::vector<Residue> z_;
};

}  // namespace randlat
