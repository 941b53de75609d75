#pragma once

// The kernel w(x) = Σ_{h≠0} e^{2πihx}/|h|^{2α} of Remark 2.5, by three routes.

#include <vector>

#include "randlat/execution.hpp"
#include "randlat/lattice.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

enum class KernelRoute {
  automatic,  ///< the cheapest that applies
  bernoulli,  ///< (−1)^{α+1}(2π)^{2α}/(2α)!·B_2α(x), for an integer α: O(α) a value
  series,     ///< the expansion of 2·Re Li_2α(e^{2πix}) about x = 0, with a tail bound: O(bits) a value
  folded,     ///< the frequencies folded into classes mod N by the Hurwitz zeta function: O(N) a value
};

/// w(x), to an absolute error of about 2^−bits·w(0).
Interval kernel(const Rational& alpha, const Rational& x, Bits bits);

/// w(k/N) for k = 0 … ⌊N/2⌋; the rest follows from w(1 − x) = w(x). Any N ≥ 1.
std::vector<Interval> kernel_table(const Rational& alpha, Residue modulus, Bits bits,
                                   KernelRoute route = KernelRoute::automatic,
                                   const Execution& execution = {});

/// The place in that table of w(k/N), for k ≥ 0.
inline std::size_t folded_index(Residue k, Residue modulus) {
  const Residue reduced = k % modulus;
  return static_cast<std::size_t>(2 * reduced > modulus ? modulus - reduced : reduced);
}

/// About the seconds that the automatic table takes.
double kernel_table_seconds(const Rational& alpha, Residue modulus, Bits bits);

}  // namespace randlat::reference
