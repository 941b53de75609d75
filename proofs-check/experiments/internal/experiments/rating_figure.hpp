#pragma once

#include <optional>
#include <span>
#include <string>

#include "randlat/lattice.hpp"
#include "randlat/recipe.hpp"
#include "randlat/wide_double.hpp"

namespace randlat::proofs::experiment {

struct RatedSize {
  Residue modulus;
  WideDouble criterion;
  /// To the criterion of the greedy vector.
  std::optional<WideDouble> ratio;
};

enum class PictureFormat { svg, png };

/// The bytes of a picture of a lattice's criterion at its sizes, beside the greedy vectors', and of their
/// ratio. Throws if gnuplot cannot draw it.
std::string draw_ratings(std::span<const RatedSize> sizes, Criterion criterion, PictureFormat format);

}  // namespace randlat::proofs::experiment
