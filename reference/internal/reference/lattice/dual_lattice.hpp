#pragma once

#include <functional>

#include "randlat/lattice.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/complex.hpp"

namespace randlat::reference {

/// h·z mod N, in 0 … N−1.
Residue residue(const Lattice& lattice, const Frequency& h);
Residue residue(const Lattice& lattice, FrequencyView h);

/// Whether h·z ≡ 0 (mod N): Definition 2.2.
bool in_dual_lattice(const Lattice& lattice, const Frequency& h);

/// Calls visit(h) for every h with |h_j| ≤ radii[j], in ascending order.
void for_each_in_box(const Frequency& radii, const std::function<void(const Frequency&)>& visit);

/// The vectors of the dual lattice with all |h_j| ≤ radius, 0 included, ascending. Cost: (2·radius + 1)^d.
std::vector<Frequency> dual_vectors(const Lattice& lattice, std::int64_t radius);

/// (1/N) Σ_k e^{2πi h·x_k}, term by term: the left side of Lemma 2.3.
Complex character_sum(const Lattice& lattice, const Frequency& h, Bits bits);

}  // namespace randlat::reference
