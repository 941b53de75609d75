#include "construction/scores.hpp"

#include <numeric>

#include "construction/correlation.hpp"
#include "randlat/random_stream.hpp"
#include "reference/lattice/criterion.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {

TEST_CASE("One long product gives every cyclic sum, without carries") {
  RandomStream stream(3, 0);
  const std::size_t size = GENERATE(1U, 2U, 7U, 64U);
  for (const unsigned bits : {0U, 29U, 31U, 32U, 61U, 64U, 200U}) {
    const Integer limit = Integer(1) << bits;
    std::vector<Integer> a(size, limit - 1);
    std::vector<Integer> b = a;
    for (int round = 0; round < 2; ++round) {
      std::vector<Integer> sums(size);
      for (std::size_t shift = 0; shift < size; ++shift) sums[shift] = correlation_at(a, b, shift);
      CHECK(correlation(a, b) == sums);
      for (Integer& x : a) x = pow(Integer(stream.next()), 4) % limit;
      for (Integer& x : b) x = stream.next() % limit;
    }
  }
  CHECK(correlation({1, 2, 0}, {1, 10, 100}) == std::vector<Integer>{21, 210, 102});
}

TEST_CASE("Fixed point holds its numbers") {
  const FixedPoint fixed =
      to_fixed_point({Interval(-1, 64), Interval(Rational(1, 3), 64), Interval(2, 64)}, 4);
  CHECK(fixed.values == std::vector<Integer>{0, 5, 12});  // (x + 1)·4
  CHECK(fixed.error == 1);
}

TEST_CASE("Scores further apart than their error are in the order of the criterion, at any precision") {
  const Space space = testing::space_from("3", "1,1/2,1/3", 3);
  const SignClasses classes(211);
  std::vector<Interval> exact;
  exact.reserve(classes.size());
  for (const Residue z : classes.least) {
    exact.push_back(increment(space, Lattice(211, {1, 80, z}), Criterion::approximation, 128));
  }
  std::vector<std::size_t> all(classes.size());
  std::iota(all.begin(), all.end(), 0);
  for (const Bits bits : {8, 10, 14, 20}) {
    Scores scores(space, classes, Criterion::approximation, bits, 1);
    scores.set_prefix({1, 80});
    const std::vector<Integer> score = scores.of(all);
    std::size_t separated = 0;
    std::size_t right = 0;
    for (const std::size_t i : all) {
      for (const std::size_t j : all) {
        if (score[j] - score[i] <= scores.error()) continue;
        ++separated;
        right += certainly_less(exact[i], exact[j]) ? 1 : 0;
      }
    }
    CAPTURE(bits);
    CHECK(separated > 0);
    CHECK(right == separated);
  }
}

}  // namespace randlat::reference
