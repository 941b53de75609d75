#pragma once

// Whether Algorithm 3.1 can return a lattice, and whether a seed gives it.

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "conformance/check.hpp"
#include "randlat/reference.hpp"
#include "reference/construction/candidates.hpp"

namespace randlat::conformance {

/// What is claimed of a lattice. Unlike a Design, it may be impossible.
struct DesignClaim {
  Space space;
  Lattice lattice;
  Selection selection;
  std::optional<std::vector<double>> shift = std::nullopt;
  /// If N was drawn.
  std::optional<Residue> max_points = std::nullopt;
  std::optional<std::uint64_t> seed = std::nullopt;
  std::uint64_t replicate = 0;
  /// If the lattice is a prefix of a longer one under order weights, where later coordinates count in R².
  std::optional<Space> whole_space = std::nullopt;
  /// All shifts but the first, with all their coordinates also if the lattice is a prefix.
  std::vector<std::vector<double>>
      further_shifts{};  // NOLINT(readability-redundant-member-init): for -Wextra

  const Space& ranking_space() const { return whole_space ? *whole_space : space; }
};

struct DesignFindings {
  std::vector<Check> checks;
  /// Of z_2 … z_d; empty unless N is a power of a prime that divides none of them.
  std::vector<reference::Standing> standings;
  /// R², or e² under the integration criterion.
  reference::Enclosure criterion;
  /// The square of the bound of Theorem 3.2 at the best λ, where the theorem applies.
  std::optional<reference::Enclosure> bound;
};

/// Cost: about that of a construction by the reference, and another with a seed.
DesignFindings check_design(const DesignClaim& claim, const Execution& execution = {});

/// Why N is not in P_M, if it is not.
std::optional<std::string> fault_of_drawn_modulus(Residue modulus, Residue max_points);

/// The first difference from the design that a recipe gives. A shift may be off by `shift_tolerance`, and is
/// not compared if it is empty.
std::optional<std::string> draw_difference(const Design& expected, const Draw& given);

/// Lets a shift through that was saved with 15 digits.
inline constexpr double shift_tolerance = 1e-15;

}  // namespace randlat::conformance
