#pragma once

// The terms of a model on a domain, as `Model` defines them.

#include <cstdint>
#include <map>
#include <utility>

#include "approximation/exact_points.hpp"
#include "reference/approximation/fit.hpp"

namespace randlat::reference {

/// T_k(y), for any y. Cost: O(log k).
Interval chebyshev_polynomial(std::uint32_t degree, const Interval& y);

/// e^{2πi h·u}·B of many terms at one point.
class TermValues {
 public:
  enum class Coordinates {
    unit,     ///< the point is u
    lattice,  ///< the point is t, with u = φ(t): there a degree k of either even basis is cos 2πkt
  };

  TermValues(Domain domain, ExactPoint point, Coordinates coordinates, Bits bits);

  Complex operator()(FrequencyView term);

 private:
  Complex factor(const FrequencyEntry& entry) const;

  Domain domain_;
  ExactPoint point_;
  Coordinates coordinates_;
  Bits bits_;
  std::map<std::pair<std::uint32_t, std::int32_t>, Complex> known_;
};

/// The pairs that are terms as they stand. If the set is closed under changes of sign, as A(T) is, they span
/// its part that is even in the even coordinates.
IndexSet terms_among(const Domain& domain, const IndexSet& frequencies);

/// For each of those terms, the sum of the c_h whose |h_j| are its degrees.
Spectrum folded_spectrum(const Domain& domain, const IndexSet& frequencies, const Coefficients& coefficients);

}  // namespace randlat::reference
