#pragma once

#include <vector>

#include "numbers/balls.hpp"

namespace randlat::reference {

struct OrderedBall {
  std::size_t index;
  /// Whether it is certainly above all that come before it.
  bool is_apart;
};

/// The entries by ascending midpoint, and equal ones by their index.
std::vector<OrderedBall> ascending_balls(const Balls& numbers, int threads);

}  // namespace randlat::reference
