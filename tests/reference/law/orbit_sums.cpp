#include "law/orbit_sums.hpp"

#include "support/enclosures.hpp"

namespace randlat::reference {

TEST_CASE("orbit sums in fixed point hold the exact sum, at any few bits") {
  const std::vector<Rational> exact = {{-1, 3}, {5, 7}, {2, 3}, {1, 11}, {-2, 9}};
  const std::size_t count = exact.size();
  for (Bits bits = 2; bits <= 12; ++bits) {
    for (const Bits value_bits : {bits, Bits{80}}) {
      std::vector<Interval> values;
      values.reserve(count);
      for (const Rational& value : exact) values.emplace_back(value, value_bits);
      const OrbitSums sums(values, bits);
      for (std::size_t place = 0; place < count; ++place) {
        for (std::size_t member = 0; member < count; ++member) {
          std::vector<Interval> weights(count);
          weights[place] = Interval(1, 80);
          std::vector<Integer> counts(count);
          counts[member] = 2;
          CAPTURE(bits, value_bits, place, member);
          CHECK(contains(sums.weighted_sum(weights, counts, 2), 2 * exact[(place + member) % count]));
        }
      }
    }
  }
}

TEST_CASE("orbit sums keep both ends of a value, however it lies between the fixed points") {
  // The ends have 8 bits and the fixed point 2, so nothing else is rounded.
  for (int low = 0; low < 16; ++low) {
    for (int high = low; high < 16; ++high) {
      const Interval value = ldexp(hull(Interval(low, 8), Interval(high, 8)), -6);
      const OrbitSums sums({Interval(0, 8), value}, 2);
      CHECK(contains(sums.weighted_sum({Interval(1, 8), Interval()}, {0, 1}, 1), value));
    }
  }
}

}  // namespace randlat::reference
