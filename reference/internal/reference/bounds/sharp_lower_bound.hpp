#pragma once

// Our own lower bound B on the worst-case RMSE (docs/own-results.md). With u(x) = γ_2²/x^{2α} and
// v(x) = 1/Σ_{|m|≤M/x} r(m, 0)², B² is the least of u(1) and of max(u(x), v(x)) for x ≥ 2.

#include <optional>
#include <string_view>

#include "randlat/lattice.hpp"
#include "randlat/space.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// The hypothesis of the bound that the space does not meet. The functions below require that there is none.
std::optional<std::string_view> sharp_bound_shortfall(const Space& space);

/// B², by trying every x up to M + 1, from where v is 1. Cost: O(M) powers.
Interval squared_sharp_bound_by_definition(const Space& space, Residue max_points, Bits bits);

struct SharpBound {
  /// B².
  Interval squared;
  /// The least x ≥ 2 with u(x) ≤ v(x), as far as the precision tells. B is attained there or just before.
  Residue crossing = 2;
};

/// By bisection, since u falls and v rises. Cost: O(bits + log M) powers.
SharpBound sharp_bound(const Space& space, Residue max_points, Bits bits);

/// min(γ_2, γ_1/√3)·M^{−α(2α+1)/(4α+1)}, which is at most B.
Interval sharp_bound_closed_form(const Space& space, Residue max_points, Bits bits);

}  // namespace randlat::reference
