#pragma once

// The domain, the further shifts and the test points of a design that is given.

#include <cstdint>
#include <optional>

#include "api/call.hpp"
#include "api/design_options.hpp"
#include "options/design.hpp"

namespace randlat::api {

/// Where further shifts and test points are drawn from.
struct StreamSeed {
  std::uint64_t seed = 0;
  std::uint64_t replicate = 0;
};

/// That of the design's test points, or else of its recipe.
std::optional<StreamSeed> own_seed(const Design& design);

std::optional<std::size_t> read_shift_count(const Option& shifts);
std::optional<Residue> read_test_point_count(const Option& test_points);

/// The design on the domain of the options, which must agree with a domain that it has already.
Design read_domain_of(Call& call, const DomainOptions& options, const GivenLattice& given,
                      const Design& design);
/// The design at so many shifts. A saved one must have them already.
Design read_shifts_of(const Option& shifts, const StreamSeed& from, const GivenLattice& given,
                      const Design& design);

/// The design as `points` lists it and `fit` takes it.
Design read_sampled_design(Call& call, const LatticeOptions& lattice, const Option& shift,
                           const SamplingOptions& options);

/// Whether it has no more than the paper's: the unit cube, one shift, no test points, and no rule for its
/// fit.
bool is_plain(const Design& design);

/// Adds `shift`, and with `in_full` all of them as `shifts`.
void report_shifts(Report& report, const Design& design, bool in_full);

}  // namespace randlat::api
