#pragma once

#include <cstddef>
#include <map>

#include "fast/lattice/squared_weights.hpp"
#include "randlat/design.hpp"

namespace randlat::fast {

/// The ranks of the S × S matrices Σ_{h·z≡m} e^{2πi h·(Δ_s − Δ_t)}/r(h)², which no rounded number can tell.
class ClassRanks {
 public:
  ClassRanks(const SquaredWeights& weights, const Design& design);

  std::size_t operator()(Residue m) const;
  /// Σ_m (S − rank).
  std::size_t deficiency() const { return deficiency_; }

 private:
  Residue modulus_;
  std::size_t shifts_;
  std::map<Residue, std::size_t> by_divisor_;  // gcd(m, N); empty if all are full
  std::size_t deficiency_ = 0;
};

}  // namespace randlat::fast
