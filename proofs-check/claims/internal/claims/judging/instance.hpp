#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "randlat/design.hpp"
#include "randlat/execution.hpp"
#include "randlat/index_set.hpp"
#include "randlat/random_stream.hpp"

namespace randlat::proofs {

/// All that a verdict depends on. A claim reads what it speaks of and ignores the rest.
struct Instance {
  Space space;
  /// M; and N too, unless `random_modulus`.
  Residue max_points = 2;
  bool random_modulus = true;
  Selection selection = Selection::randomized();
  /// Without one, Algorithm 3.1 draws it from the seed.
  std::optional<Lattice> lattice = std::nullopt;
  std::uint64_t seed = 0;
  std::uint64_t replicate = 0;
  IndexRule rule = IndexRule::paper();
  /// Without these, a claim takes the tightest values and frequencies of its own choice.
  std::optional<Rational> lambda = std::nullopt;
  std::optional<Rational> beta = std::nullopt;
  std::optional<std::vector<std::int64_t>> ell = std::nullopt;
};

Instance instance_of(const Design& design);

/// Requires a random or a prime modulus.
PointCount point_count(const Instance& instance);
/// The given lattice, or the one that the reference draws.
Lattice lattice_of(const Instance& instance, const Execution& execution);
/// The T of A(T). Requires a rule other than `distinct`.
Power threshold_of(const Instance& instance);
/// τ, or 0 for the greedy construction, whose z_s lies in Z_s for every τ.
Rational tau_of(const Instance& instance);
/// For what a claim picks itself, such as test frequencies. Apart from the stream that draws the design.
RandomStream side_stream(const Instance& instance);

/// The options of `randlat check` that give this instance, for a shell.
std::string instance_arguments(const Instance& instance);
/// The shell command that judges this claim on this instance.
std::string command_line(std::string_view claim, const Instance& instance);

}  // namespace randlat::proofs
