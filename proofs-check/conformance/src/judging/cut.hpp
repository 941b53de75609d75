#pragma once

// What Algorithm 3.1 may give when ties at the cut are free.

#include <cstdint>
#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "diagnosis/slips.hpp"
#include "randlat/conformance.hpp"
#include "reference/construction/candidates.hpp"

namespace randlat::conformance {

/// Z_s is all of `inside`, and any `places` of `tied`.
struct Cut {
  std::vector<Residue> inside;
  /// Ascending, and empty unless the cut parts a tie.
  std::vector<Residue> tied;
  Residue places = 0;

  Residue size() const { return std::ssize(inside) + places; }
  /// Whether these values, in any order, can be Z_s.
  bool allows(std::vector<Residue> values) const;
};

/// By the reference, with `inside` ascending.
Cut exact_cut(reference::Ranker& ranker, const Lattice& prefix, Residue count);

/// The cut for N and z_1 … z_{s−1}.
using CutOf = std::function<Cut(Residue modulus, const std::vector<Residue>& prefix)>;

CutOf exact_cuts(const Space& space, const Selection& selection);

/// Whether the recipe's stream gives the draw for some choice at each cut, in a port with these slips.
bool stream_gives(const Recipe& recipe, const CutOf& cut_of, const Draw& given, double shift_error,
                  const Slips& slips = {});

/// The least and the largest ω(ℓ) over those choices, for N uniform on `moduli`. Throws an Error of the kind
/// `undecided` if there are too many prefixes.
std::pair<Rational, Rational> omega_range(std::span<const Residue> moduli, const CutOf& cut_of,
                                          std::span<const std::int64_t> ell);

}  // namespace randlat::conformance
