#pragma once

#include <utility>

#include "fast/literal.hpp"
#include "randlat/random_stream.hpp"

namespace randlat::testing {

/// Of a block of one point, without what a sum adds to its bound.
template <class Block>
fast::Bounded only_number(const Block& block) {
  return {block.sum().value, block.summary().error_squares.root()};
}

/// How often fill and add_product miss the truth, on blocks of one point from `make`. The inputs are exact,
/// or at an end of their bound, and their sizes are alike or far apart.
template <class Make>
int count_missed_sums(const Make& make) {
  RandomStream stream(1, 0);
  int missed = 0;
  const auto filled = [&](long exponent) {
    const fast::BigFloat value =
        (fast::BigFloat(Rational(stream.unit() - 0.5), literal_bits) / 3).times_power_of_two(exponent);
    const fast::BigFloat error =
        value * fast::BigFloat(Rational(stream.below(2) == 0 ? 0 : 2 * stream.unit() - 1), 53);
    auto block = make();
    block.fill({value, magnitude(error)});
    missed += holds(only_number(block), value + error) ? 0 : 1;
    return std::pair(std::move(block), value + error);
  };
  for (int trial = 0; trial < 1500; ++trial) {
    const auto exponent = [&] {
      return trial % 2 == 0 ? 0 : (static_cast<long>(stream.below(7)) - 3) * (trial % 400);
    };
    auto [x, truth] = filled(exponent());
    // Many small terms show the roundings of the sum.
    for (int term = 0; term < (trial % 100 == 0 ? 300 : 1); ++term) {
      const auto [a, true_a] = filled(trial % 100 == 0 ? -12 : exponent());
      const auto [b, true_b] = filled(exponent());
      x.add_product(a, b);
      truth = truth + true_a * true_b;
      missed += holds(only_number(x), truth) ? 0 : 1;
    }
  }
  return missed;
}

}  // namespace randlat::testing
