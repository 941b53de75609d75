#pragma once

// Random instances that lean to the edges, and small changes of an instance.

#include <initializer_list>

#include "claims/judging/claim.hpp"

namespace randlat::proofs {

/// Uniform on least … most.
std::int64_t draw_between(RandomStream& stream, std::int64_t least, std::int64_t most);
/// True once in so many times.
bool one_in(RandomStream& stream, std::uint64_t times);
/// d entries, each uniform on −radius … radius.
std::vector<std::int64_t> draw_frequency(RandomStream& stream, std::size_t dimension, std::int64_t radius);
/// A vector of the dual lattice with entries of the order of N: a combination of those with two entries.
std::vector<std::int64_t> draw_dual_vector(RandomStream& stream, const Lattice& lattice);

/// An instance in the claim's domain, aimed at its hypotheses. It may still miss them.
Instance draw_instance(const Claim& claim, RandomStream& stream);
/// The instance with one parameter moved, and no costlier than it or the claim's domain.
Instance draw_neighbour(const Claim& claim, Instance instance, RandomStream& stream);

/// Shrinks the weights until the size assumption holds at the instance's M, which becomes 8 at least.
void aim_at_size_assumption(Instance& instance, RandomStream& stream);

}  // namespace randlat::proofs
