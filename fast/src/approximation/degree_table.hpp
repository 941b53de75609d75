#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "randlat/domain.hpp"
#include "randlat/index_set.hpp"

namespace randlat::fast {

inline constexpr std::size_t lanes = 16;  // points that are evaluated together

using RealLanes = std::array<double, lanes>;

/// The basis functions of the `cosine` and `chebyshev` coordinates, each listed once for all the terms.
struct DegreePlan {
  DegreePlan(const IndexSet& terms, const Domain& domain);

  std::vector<FrequencyEntry> functions;  // by coordinate, and then by degree
  std::vector<std::uint32_t> factors;     // numbers of functions
  std::vector<std::size_t> ends;          // of each term's factors
};

/// Writes a row for each of the plan's functions. `x` has the lanes' points, coordinate after coordinate.
/// Each value is the cosine of k times an angle, so no error builds up as in a recurrence.
void tabulate_degrees(const DegreePlan& plan, const Domain& domain, const RealLanes* x, RealLanes* table);

}  // namespace randlat::fast
