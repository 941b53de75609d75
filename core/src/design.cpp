#include "randlat/design.hpp"

#include <fmt/format.h>

#include "core/guard.hpp"
#include "core/limits.hpp"
#include "core/point_positions.hpp"
#include "core/prime_power.hpp"
#include "core/stop.hpp"
#include "randlat/error.hpp"

namespace randlat {

Design::Design(Space space, Lattice lattice, std::vector<double> shift, std::optional<Recipe> recipe)
    : space_(std::move(space)),
      lattice_(std::move(lattice)),
      shift_(std::move(shift)),
      recipe_(std::move(recipe)) {
  if (lattice_.dimension() != space_.dimension() || shift_.size() != space_.dimension()) {
    throw Error(fmt::format("the space has {} coordinates, z has {} and the shift {}: they must agree",
                            space_.dimension(), lattice_.dimension(), shift_.size()));
  }
  guarded([&] {
    for (std::size_t j = 0; j < shift_.size(); ++j) {
      const bool in_range = shift_[j] >= 0 && shift_[j] < 1;
      if (!in_range) throw Error(fmt::format("shift {} is {}: it must lie in [0, 1)", j + 1, shift_[j]));
    }
  });
  if (!recipe_) return;
  require_embedding(recipe_->points, recipe_->selection);
  const Residue most = recipe_->points.max_points();
  const Residue least = recipe_->points.is_random() ? (most + 1) / 2 + 1 : most;
  if (lattice_.modulus() < least || lattice_.modulus() > most) {
    throw Error(fmt::format("the modulus is {}, but the recorded number of points allows only {} to {}",
                            lattice_.modulus(), least, most));
  }
}

Residue Design::max_points() const { return recipe_ ? recipe_->points.max_points() : lattice_.modulus(); }

std::vector<double> points(const Design& design, Residue first, Residue last) {
  return guarded([&] {
    const Residue modulus = design.lattice().modulus();
    if (first < 0 || first > last || last > modulus) {
      throw Error(fmt::format("the range {}:{} must lie within 0:{}, in order", first, last, modulus));
    }
    const std::vector<Residue>& z = design.lattice().z();
    const std::size_t count = static_cast<std::size_t>(last - first) * z.size();
    limits::require_memory(8 * static_cast<double>(count), "holding these points", "take a shorter range");
    std::vector<Residue> residues(z.size());
    for (std::size_t j = 0; j < z.size(); ++j) residues[j] = first * z[j] % modulus;
    std::vector<double> result(count);
    for (std::size_t row = 0; row < count; row += z.size()) {
      check_stop_at(row);
      for (std::size_t j = 0; j < z.size(); ++j) {
        result[row + j] = shifted_coordinate(residues[j], modulus, design.shift()[j]);
        residues[j] += z[j] - (residues[j] + z[j] >= modulus ? modulus : 0);
      }
    }
    return result;
  });
}

}  // namespace randlat
