#pragma once

#include <cstdint>
#include <vector>

#include "fast/numbers/big_float.hpp"
#include "randlat/space.hpp"

namespace randlat::fast {

/// The γ_j² of a space, at any precision and in exact order. Coordinates count from 0.
class SquaredWeights {
 public:
  explicit SquaredWeights(Space space);

  const Space& space() const { return space_; }
  /// To 52 bits.
  Magnitude rough(std::size_t j) const { return rough_[j]; }
  /// With a relative error below 2^−(bits+8).
  BigFloat value(std::size_t j, int bits) const;

  /// The coordinates by decreasing weight.
  std::vector<std::uint32_t> decreasing() const;
  /// For each coordinate, the number of different weights above its own. `order` is decreasing().
  std::vector<std::uint32_t> classes(const std::vector<std::uint32_t>& order) const;

 private:
  bool heavier(std::size_t i, std::size_t j) const;

  Space space_;
  std::vector<Magnitude> rough_;
  std::vector<std::uint32_t> runs_;  // where the run of equal weights that holds j starts
};

}  // namespace randlat::fast
