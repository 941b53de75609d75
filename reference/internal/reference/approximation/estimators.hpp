#pragma once

// What the estimators share, and the paper's own among them.

#include <functional>

#include "reference/approximation/fit.hpp"

namespace randlat::reference {

/// Throws if `approximate` or `fit` by this rule would be refused on S shifts of M points, so that a caller
/// can know before it constructs the design.
void require_feasible_fit(const Space& space, Residue max_points, const FitRule& rule, std::size_t shifts,
                          int digits, const Domain& domain = {});

/// `fit`, `approximate` and `l2_error` for the lattice rule's trigonometric polynomials, on N values.
Model lattice_rule_model(const Design& design, std::span<const double> values, const IndexRule& rule,
                         const Execution& execution);
Approximation lattice_rule_approximation(TestFunction f, const Design& design, const IndexRule& rule,
                                         int digits, const Execution& execution);
Enclosure polynomial_l2_error(TestFunction f, const Model& model, int digits, const Execution& execution);

/// The midpoint as a double, or 0 if the interval holds 0.
inline double rounded(const Interval& x) { return contains_zero(x) ? 0.0 : to_double(x); }

/// The samples of f that `sampler` encloses at a precision, as doubles. Throws if doubles cannot hold them.
std::vector<double> rounded_samples(TestFunction f, const Space& space,
                                    const std::function<std::vector<Interval>(Bits)>& sampler);

/// A first precision for `approximate`.
Bits approximation_bits(int digits);

/// About the bits that cancel in the squared error: `fading` is as close to 1 as its weights are small.
Bits error_lost_bits(TestFunction f, const Space& space);

/// The mean and the indices may be exactly 0: their digits count from 10^−digits of the largest sample, and
/// of 1, at the latest.
bool statistics_have_digits(const Statistics& statistics, int digits, const Interval& largest_sample);

}  // namespace randlat::reference
