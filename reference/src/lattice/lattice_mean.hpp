#pragma once

#include "numbers/blocks.hpp"
#include "randlat/lattice.hpp"

namespace randlat::reference {

/// (1/N) Σ_k term(k) over k = 0 … N−1, where term(N − k) = term(k).
template <class Term>
Interval lattice_mean(Residue modulus, const Execution& execution, const Term& term) {
  const auto weighted = [&](std::size_t index) {
    const auto k = static_cast<Residue>(index);
    return ldexp(term(k), k == 0 || 2 * k == modulus ? 0 : 1);
  };
  return sum_over(static_cast<std::size_t>(modulus / 2 + 1), execution, weighted) / modulus;
}

}  // namespace randlat::reference
