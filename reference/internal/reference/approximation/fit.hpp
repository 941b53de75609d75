#pragma once

// The steps of the algorithm at one working precision.

#include "core/work.hpp"
#include "randlat/reference.hpp"
#include "reference/numbers/complex.hpp"

namespace randlat::reference {

/// The digits, counted from the largest value, that a coefficient has before it is rounded to a double.
inline constexpr int model_digits = 40;

/// The coefficients of a real trigonometric polynomial: that of 0, and one for each pair of an index set.
struct Spectrum {
  Interval mean;
  std::vector<Complex> pairs;
};

/// c_h = (1/N) Σ_k values[k]·e^{−2πi h·(kz/N + Δ)}, for any rational shift.
Spectrum estimate_spectrum(const Lattice& lattice, std::span<const Rational> shift,
                           const std::vector<Interval>& values, const IndexSet& frequencies, Bits bits,
                           const Execution& execution = {});

/// Throws if those sums, or the rule's index set, would be hopeless for N points of at most M.
void require_feasible_sums(const Space& space, Residue modulus, Residue max_points, const IndexRule& rule,
                           Bits bits);
/// The same for all of `approximate` at N = M, so that a caller can know before it constructs the design.
void require_feasible_fit(const Space& space, Residue max_points, const IndexRule& rule, int digits);

/// The design's Δ, exactly.
std::vector<Rational> exact_shift(const Design& design);

/// The largest |x|.
Interval largest_magnitude(const std::vector<Interval>& values);

/// Whether every part has the digits, counted from `scale`.
bool has_digits(const Spectrum& spectrum, int digits, const Interval& scale);

/// The model with the midpoints as doubles, and 0 where an interval holds 0.
Model rounded_model(const Design& design, const IndexRule& rule, IndexSet frequencies,
                    const Spectrum& spectrum);

/// The mean, the variance Σ_{h≠0} |c_h|², and its shares by coordinate, as narrow as the spectrum allows.
Statistics statistics_of(const IndexSet& frequencies, const Spectrum& spectrum, std::size_t dimension,
                         int digits);

/// Of `estimate_spectrum` for so many pairs.
Cost coefficients_cost(Residue modulus, std::size_t pair_count, Bits bits);

/// The model's doubles.
Spectrum stored_spectrum(const Model& model, Bits bits);

/// f at the exact points {kz/N + Δ}.
std::vector<Interval> sample_at(TestFunction f, const Design& design, Bits bits,
                                const Execution& execution = {});

/// ‖f‖² − Σ_{h∈A} |f̂(h)|² + Σ_{h∈A} |f̂(h) − c_h|²: Section 6.
Interval squared_l2_error(TestFunction f, const Space& space, const IndexSet& frequencies,
                          const Spectrum& spectrum, Bits bits, const Execution& execution = {1});

}  // namespace randlat::reference
