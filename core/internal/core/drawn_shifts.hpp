#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "core/limits.hpp"
#include "randlat/design.hpp"
#include "randlat/random_stream.hpp"

namespace randlat {

/// The design at `count` shifts: its own first, and d calls of unit() for each of the others.
inline Design with_drawn_shifts(Design design, std::size_t count, RandomStream& stream) {
  if (count == design.shifts().size() && count == 1) return design;
  limits::require_shifts(count, design.lattice().modulus());
  std::vector<std::vector<double>> shifts(count, design.shift());
  for (std::size_t s = 1; s < count; ++s) {
    for (double& entry : shifts[s]) entry = stream.unit();
  }
  return design.with_shifts(std::move(shifts));
}

}  // namespace randlat
