#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "randlat/domain.hpp"
#include "randlat/lattice.hpp"

namespace randlat {

/// At most so many values of a function, and the best model that they allow. All else is randlat's choice,
/// and a later release may choose better.
struct Budget {
  Residue evaluations = 0;
  Domain domain{std::vector<Variable>(1)};
  /// 0 for the length of the domain.
  std::size_t dimension = 0;
  std::uint64_t seed = 0;
  std::uint64_t replicate = 0;
};

}  // namespace randlat
