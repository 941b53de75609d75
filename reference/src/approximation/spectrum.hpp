#pragma once

// The two routes of `estimate_spectrum`, which has checked their arguments.

#include "reference/approximation/fit.hpp"

namespace randlat::reference {

/// The literal sums. Cost: O(N) for each residue h·z mod N that occurs.
Spectrum spectrum_by_sums(const Lattice& lattice, std::span<const Rational> shift,
                          const std::vector<Interval>& values, const IndexSet& frequencies, Bits bits,
                          const Execution& execution);

/// From one transform of the values. Cost: O(N log N), and O(1) for each entry of a frequency.
Spectrum spectrum_by_transform(const Lattice& lattice, std::span<const Rational> shift,
                               const std::vector<Interval>& values, const IndexSet& frequencies, Bits bits,
                               const Execution& execution);

}  // namespace randlat::reference
