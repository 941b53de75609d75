#pragma once

#include <cstddef>
#include <span>

#include "fast/lattice/squared_weights.hpp"
#include "numbers/fixed/real_sequences.hpp"
#include "randlat/design.hpp"

namespace randlat::fast {

/// The function unit·Σ_{s,k} a_{s,k}·K(x − x_{s,k})/K(0), which stands for an interpolant.
struct KernelSum {
  /// A sequence for each shift.
  RealSequences a;
  BigFloat unit;
  /// K(0).
  BigFloat peak;
  /// Bounds the distance from the interpolant in the norm of the kernel K/K(0), and so at every point.
  Magnitude error;
  /// The largest of the values, in size.
  Magnitude largest_value;
  std::size_t unmet_conditions;

  /// With a relative error of at most 2^{2−bits}.
  BigFloat mean(int bits) const;

  /// The a_{s,k} in another format, scaled so that the largest is near 1, and their unit.
  struct Scaled {
    RealSequences a;
    BigFloat unit;
  };
  Scaled scaled_to(const FixedPoint& format, int threads) const;
};

/// The interpolant of S·N values, with an error of at most `tolerance` times the largest of them. The
/// precision is raised until a bound shows that. Cost: O(S²·N·(d + log N) + S³·N).
KernelSum solve_interpolation(const SquaredWeights& weights, const Design& design,
                              std::span<const double> values, Magnitude tolerance,
                              const Execution& execution);

/// The format after one that fell short by this factor; or with twice the bits, for the factor 0. Throws at
/// the limit of the precision.
FixedPoint finer_than(const FixedPoint& format, Magnitude shortfall);

/// The execution with one thread where so many values of the kernel are too few to share.
Execution sized_for_kernel(const Execution& execution, double values);

}  // namespace randlat::fast
