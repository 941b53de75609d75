#pragma once

#include <optional>
#include <vector>

#include "randlat/lattice.hpp"
#include "randlat/recipe.hpp"
#include "randlat/space.hpp"

namespace randlat {

/// A shifted lattice (N, z, Δ), the space that it is meant for, and how it was drawn if that is known.
class Design {
 public:
  /// Requires equal dimensions, Δ in [0, 1)^d, and an N that the recipe's point count allows.
  Design(Space space, Lattice lattice, std::vector<double> shift, std::optional<Recipe> recipe = {});

  const Space& space() const { return space_; }
  const Lattice& lattice() const { return lattice_; }
  const std::vector<double>& shift() const { return shift_; }
  const std::optional<Recipe>& recipe() const { return recipe_; }

  /// The recipe's M, or N without one.
  Residue max_points() const;

 private:
  Space space_;
  Lattice lattice_;
  std::vector<double> shift_;
  std::optional<Recipe> recipe_;
};

/// The points {k·z/N + Δ} for first ≤ k < last, row after row, each entry in [0, 1) and within 2^−52 of the
/// true one on the circle. Requires 0 ≤ first ≤ last ≤ N.
std::vector<double> points(const Design& design, Residue first, Residue last);

}  // namespace randlat
