#pragma once

// The mean squared error of a product function, with no sampling:
//   ‖f‖² − 2·Σ_{h∈A} |f̂(h)|² + Σ_{h∈A} Σ_{k·z ≡ h·z} |f̂(k)|².
// The last sum is (1/N) Σ_n C(x_n)·Σ_{h∈A} cos(2π h·x_n), with the autocorrelation C of f.

#include "reference/law/law.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// Averaged over the shift, for one lattice, by that formula. Cost: O(N·(d + |A|)).
Interval mean_squared_error(TestFunction f, const Space& space, const Lattice& lattice,
                            const IndexSet& frequencies, Bits bits);

/// Averaged over the law too, for A(T). The sum over the last z_s is one convolution for each step of the
/// staircase A(T). Cost: O(√|A|) products of integers of N·bits bits for each prefix, at d = 2.
Interval mean_squared_error(TestFunction f, const Law& law, const Power& threshold, Bits bits,
                            const Execution& execution = {});

/// Of `rmse`, once the law is there.
Cost rmse_cost(const Space& space, Residue max_points, const LawSize& law, std::size_t index_set_size,
               int digits);

/// `require_enumerable`, with `rmse` as the work.
void require_rmse_in_reach(const Space& space, const PointCount& points, const Selection& selection,
                           const IndexRule& rule, int digits, std::string_view size_option = {});

Enclosure rmse(TestFunction f, const Law& law, const Power& threshold, int digits,
               const Execution& execution = {});

}  // namespace randlat::reference
