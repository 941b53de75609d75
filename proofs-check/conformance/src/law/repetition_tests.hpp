#pragma once

// How often the draws do what they did before.

#include <cstddef>

#include "law/placement.hpp"
#include "law/tails.hpp"

namespace randlat::conformance {

/// Shifts that equal an earlier one. Two shifts agree in the first 16 bits of every coordinate with the
/// chance 2^−16d; no more is assumed, so that shifts in single precision pass.
Surprise test_repeated_shifts(const Draws& draws);

/// Lattices that follow the same lattice as the last time, as they do in a short cycle.
Surprise test_repeated_lattices(const Placement& placement);

/// Values of this coordinate of z that follow the same prefix as the last time. This finds a z_s that depends
/// on the earlier ones in whatever order the port keeps its sets. No value has a chance above 1/|Z_s|.
Surprise test_repeated_components(const Placement& placement, std::size_t coordinate);

}  // namespace randlat::conformance
