#pragma once

#include <optional>

#include "randlat/reference.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// The left side of Lemma 2.4: the squared worst-case error of the lattice algorithm with A(T), for T ≥ 1
/// and any N, to a relative width of about 2^−bits. It is the largest eigenvalue of an operator that splits
/// by the residue h·z mod N (docs/bounds.md). Cost: O(dN²) for every few bits, so ask for few.
Interval squared_worst_case_error(const Space& space, const Lattice& lattice, const Power& threshold,
                                  Bits bits, const Execution& execution = {});

/// The squared worst-case error of kernel interpolation on the lattice with one shift (docs/own-results.md),
/// likewise. With `pairs`, only over the residue classes of 0 and of so many first pairs.
Interval squared_interpolation_error(const Space& space, const Lattice& lattice, Bits bits,
                                     const Execution& execution = {},
                                     std::optional<std::size_t> pairs = std::nullopt);

}  // namespace randlat::reference
