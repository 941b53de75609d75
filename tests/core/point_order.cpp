#include "randlat/point_order.hpp"

#include <algorithm>

#include "randlat/error.hpp"
#include "support/catch.hpp"

namespace randlat {
namespace {

Design extensible_design(Residue modulus) {
  return {Space(2, Weights(Rational(1)), 2), Lattice(modulus, {1, 1009 % modulus}), {0.3, 0.9}};
}

}  // namespace

TEST_CASE("the radical-inverse order reverses the digits of k") {
  const std::vector<double> nine{0, 3, 6, 1, 4, 7, 2, 5, 8};
  CHECK(in_natural_order(nine, PointOrder::radical_inverse) ==
        std::vector<double>{0, 1, 2, 3, 4, 5, 6, 7, 8});
  CHECK(in_natural_order(nine, PointOrder::natural) == nine);
  const Design eighths(Space(2, Weights(Rational(1)), 1), Lattice(8, {1}), {0});
  CHECK(points(eighths, 0, 8, PointOrder::radical_inverse) ==
        std::vector<double>{0, 0.5, 0.25, 0.75, 0.125, 0.625, 0.375, 0.875});
}

TEST_CASE("the first points in that order are those of the smaller lattice, to the bit") {
  const auto [p, modulus] =
      GENERATE(table<Residue, Residue>({{2, 1024}, {3, 729}, {7, 343}, {101, 101}, {2, 1 << 30}}));
  const Design design = extensible_design(modulus);
  for (Residue n = p; n <= std::min<Residue>(modulus, 1024); n *= p) {
    CAPTURE(modulus, n);
    std::vector<double> joined = points(design, 0, n / p, PointOrder::radical_inverse);
    for (const double x : points(design, n / p, n, PointOrder::radical_inverse)) joined.push_back(x);
    CHECK(joined == points(extensible_design(n), 0, n, PointOrder::radical_inverse));
    std::vector<double> second;
    for (std::size_t i = 1; i < joined.size(); i += 2) second.push_back(joined[i]);
    second = in_natural_order(second, PointOrder::radical_inverse);
    for (Residue k = 0; k < n; ++k)
      REQUIRE(second[static_cast<std::size_t>(k)] == points(extensible_design(n), k, k + 1)[1]);
  }
}

TEST_CASE("that order needs a prime power, and a range within it") {
  CHECK_THROWS_WITH(points(extensible_design(12), 0, 1, PointOrder::radical_inverse),
                    mentions("power of a prime"));
  CHECK_THROWS_AS(points(extensible_design(32), 0, 33, PointOrder::radical_inverse), Error);
  CHECK_THROWS_AS(in_natural_order({}, PointOrder::radical_inverse), Error);
  CHECK(points(extensible_design(12), 2, 5, PointOrder::natural) == points(extensible_design(12), 2, 5));
}

}  // namespace randlat
