#pragma once

#include <optional>

#include "randlat/index_set.hpp"
#include "randlat/lattice.hpp"
#include "randlat/model.hpp"
#include "randlat/recipe.hpp"
#include "randlat/space.hpp"

namespace randlat::fast {

/// h·z mod N, in 0 … N−1.
inline Residue residue_of(FrequencyView h, const Lattice& lattice) {
  const Residue modulus = lattice.modulus();
  Residue sum = 0;
  for (const FrequencyEntry& entry : h) {
    sum += entry.value * lattice.z()[entry.coordinate];
    if (std::abs(sum) >= Residue{1} << 61) sum %= modulus;
  }
  sum %= modulus;
  return sum < 0 ? sum + modulus : sum;
}

/// Throws, within a second, if the index set or the fit of a design with up to M points is past the limits.
void require_feasible_fit(const Space& space, Residue max_points, const IndexRule& rule);

/// The collisions among the frequencies that the model's terms stand for, with every sign of a degree.
/// Nothing for an adaptive model or an interpolant, or if those are more than an index set may hold.
std::optional<std::size_t> collisions(const Model& model);

}  // namespace randlat::fast
