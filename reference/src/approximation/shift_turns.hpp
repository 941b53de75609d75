#pragma once

#include <span>

#include "numbers/balls.hpp"
#include "randlat/index_set.hpp"

namespace randlat::reference {

/// −h·Δ modulo 1. The Δ_j are cut to whole limbs after the point, whose sums wrap around into [−1/2, 1/2).
class ShiftTurns {
 public:
  ShiftTurns(std::span<const Rational> shift, Bits bits);

  /// For the pairs from `begin` to before `end`.
  Balls operator()(const IndexSet& frequencies, std::size_t begin, std::size_t end) const;

 private:
  Bits bits_;
  IntegerArray shift_;
};

}  // namespace randlat::reference
