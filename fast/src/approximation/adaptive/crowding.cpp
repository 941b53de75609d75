#include "approximation/adaptive/crowding.hpp"

#include <algorithm>
#include <cmath>

#include "core/point_positions.hpp"
#include "core/stop.hpp"
#include "fast/numbers/turn.hpp"

namespace randlat::fast {

std::vector<std::size_t> crowded_coordinates(const Design& design) {
  std::vector<std::size_t> crowded;
  for (std::size_t j = 0; j < design.space().dimension(); ++j) {
    if (design.domain().variable(j).basis == Basis::chebyshev) crowded.push_back(j);
  }
  return crowded;
}

std::vector<double> uniform_density_at_points(const Design& design) {
  const std::vector<std::size_t> crowded = crowded_coordinates(design);
  std::vector<double> density(static_cast<std::size_t>(lattice_point_count(design)), 1.0);
  if (crowded.empty() || crowded.size() > 32) return density;
  const double power = std::min(1.0, std::sqrt(8 / static_cast<double>(crowded.size())));
  const Residue modulus = design.lattice().modulus();
  auto entry = density.begin();
  for (const std::vector<double>& shift : design.shifts()) {
    for (Residue k = 0; k < modulus; ++k, ++entry) {
      check_stop_at(static_cast<std::size_t>(k));
      for (const std::size_t j : crowded)
        *entry *= turn(shifted_coordinate(k * design.lattice().z()[j] % modulus, modulus, shift[j])).imag();
      *entry = std::pow(std::abs(*entry), power);
    }
  }
  return density;
}

}  // namespace randlat::fast
