#pragma once

// The values that a fit takes: checked when a user gives them, and exact when a test function does.

#include <span>
#include <vector>

#include "randlat/reference.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// Throws unless there is one value for each point of the design, and none is infinite. Only least squares
/// admits NaN on the lattice.
void require_values(const Design& design, std::span<const double> values, Estimator estimator);

/// S·N.
std::size_t lattice_size(const Design& design);

std::vector<Interval> exact_values(std::span<const double> values);

/// f at the exact points of the lattice, shift after shift, as a function of u.
std::vector<Interval> lattice_samples(TestFunction f, const Design& design, Bits bits,
                                      const Execution& execution = {});

/// f at the test points, as `points` gives them.
std::vector<Interval> test_samples(TestFunction f, const Design& design, Bits bits,
                                   const Execution& execution = {});

}  // namespace randlat::reference
