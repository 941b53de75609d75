#pragma once

// Each random part of a draw as a slot of [0, 1), such that the law spreads it evenly over that range,
// whatever was drawn before it and however ties at the cut are broken.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "conformance/law_checks.hpp"

namespace randlat::conformance {

/// [first, last)/count.
struct Slot {
  std::uint32_t first = 0;
  std::uint32_t last = 1;
  std::uint32_t count = 1;

  double low() const { return static_cast<double>(first) / count; }
  double high() const { return static_cast<double>(last) / count; }
  /// The part of the slot that lies in [from, to). Its mean under the law is to − from.
  double share_in(double from, double to) const;
};

struct Variable {
  enum class Kind {
    modulus,  ///< the place of N in P_M
    rank,     ///< the ranks that z_s shares with its ties, as far as they lie in Z_s
    value,    ///< the place of z_s by size among the values that must be in Z_s; all of [0, 1) for another
    shift,
  };

  Kind kind;
  /// From 0; 0 for N.
  std::size_t coordinate;
  /// One for each draw.
  std::vector<Slot> slots;

  std::string name() const;
};

struct Placement {
  /// What is wrong with the draws that Algorithm 3.1 cannot return. If there is one, the rest is not set.
  std::optional<std::string> impossible;
  /// P_M, or the one N.
  std::vector<Residue> moduli;
  /// Of the parts that are random.
  std::vector<Variable> variables;
  /// |Z_s| for each draw.
  std::vector<Residue> set_sizes;
  /// prefixes[j][i] is below the number of draws, and the same for draws that agree in N and z_1 … z_{j+1}.
  std::vector<std::vector<std::size_t>> prefixes;
};

/// Requires a draw, and the claim's dimension.
Placement place_draws(const LawClaim& claim, const Draws& draws, const Execution& execution = {});

}  // namespace randlat::conformance
