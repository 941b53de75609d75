#pragma once

// The steps of the algorithm at one working precision.

#include "randlat/reference.hpp"
#include "reference/src/complex.hpp"

namespace randlat::reference {

/// The coefficients of a real trigonometric polynomial: that of 0, and one for each pair of an index set.
struct Spectrum {
  Interval mean;
  std::vector<Complex> pairs;
};

/// c_h = (1/N) Σ_k values[k]·e^{−2πi h·(kz/N + Δ)}, by that sum, for any rational shift.
Spectrum estimate_spectrum(const Lattice& lattice, std::span<const Rational> shift,
                           const std::vector<Interval>& values, const IndexSet& frequencies, Bits bits,
                           const Execution& execution = {});

/// The model's doubles.
Spectrum stored_spectrum(const Model& model, Bits bits);

/// f at the exact points {kz/N + Δ}.
std::vector<Interval> sample_at(TestFunction f, const Design& design, Bits bits,
                                const Execution& execution = {});

/// ‖f‖² − Σ_{h∈A} |f̂(h)|² + Σ_{h∈A} |f̂(h) − c_h|²: Section 6.
Interval squared_l2_error(TestFunction f, const Space& space, const IndexSet& frequencies,
                          const Spectrum& spectrum, Bits bits);

}  // namespace randlat::reference
