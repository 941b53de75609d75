#pragma once

#include "judging/findings.hpp"

namespace randlat::proofs {

/// For s = 1 … d, the first s coordinates of the lattice with z_s replaced by the last member of Z_s.
/// If Algorithm 3.1 cannot draw the lattice, however it breaks ties, this reports the hypothesis as unmet and
/// returns nothing. Requires a prime modulus.
std::vector<Lattice> worst_members(const Instance& instance, const Lattice& lattice, Findings& findings);

/// The prefix followed by one more coordinate.
Lattice extended(const Lattice& prefix, Residue z);

}  // namespace randlat::proofs
