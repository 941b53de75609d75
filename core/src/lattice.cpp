#include "randlat/lattice.hpp"

#include <fmt/format.h>

#include "core/limits.hpp"
#include "randlat/error.hpp"

namespace randlat {

Lattice::Lattice(Residue modulus, std::vector<Residue> z) : modulus_(modulus), z_(std::move(z)) {
  limits::require_point_count(modulus, "the modulus N");
  limits::require_dimension(z_.size());
  for (std::size_t j = 0; j < z_.size(); ++j) {
    if (z_[j] < 1 || z_[j] >= modulus) {
      throw Error(fmt::format("z_{} is {}: it must be between 1 and N - 1 = {}", j + 1, z_[j], modulus - 1));
    }
  }
}

Lattice Lattice::prefix(std::size_t dimension) const {
  if (dimension > z_.size()) {
    throw Error(fmt::format("the lattice has {} coordinates, fewer than {}", z_.size(), dimension));
  }
  return {modulus_, {z_.begin(), z_.begin() + static_cast<std::ptrdiff_t>(dimension)}};
}

}  // namespace randlat
