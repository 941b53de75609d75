#include "reference/lattice/order_weights.hpp"

#include "support/order_weights.hpp"

namespace randlat::reference {

using testing::check_same_number;
using testing::pod_space;

TEST_CASE("The recursion over the orders gives the sums over all subsets") {
  const auto* const orders = GENERATE("k!", "1,1,1,1,1", "1/2", "0,3", "2,0,1/3,0,0,7", "0");
  const Space space = pod_space("1", "1", orders, 6);
  const std::size_t count = GENERATE(0U, 1U, 4U, 6U);
  CAPTURE(orders, count);
  std::vector<Interval> x;
  for (const int numerator : {3, -5, 0, 11, -2, 7}) x.emplace_back(Rational(numerator, 7), 200);
  x.resize(count);
  const std::vector<Interval> sums = SubsetSums(space, 1, 200)
                                         .shifted(
                                             count, [&](std::size_t j) { return x[j]; }, 6 - count);
  for (std::size_t m = 0; m <= 6 - count; ++m) {
    check_same_number((m < sums.size() ? sums[m] : Interval()) + Interval(m == 0 ? 1 : 0, 200),
                      subset_sum_by_definition(space, x, m, 200), 50, Interval(1, 64));
  }
}

TEST_CASE("Subset sums have their closed forms") {
  const auto half = [](std::size_t /*j*/) { return Interval(Rational(1, 2), 64); };
  CHECK(is_zero(SubsetSums(pod_space("1", "1", "", 3), 2, 64)(3, half) - Rational(19, 8)));  // (3/2)³ − 1
  // 3·2⁴/2 + 3·3⁴/4
  CHECK(is_zero(SubsetSums(pod_space("1", "1", "2,3", 3), 2, 64)(3, half) - Rational(339, 4)));
  const std::vector<Interval> x{{2, 64}, {3, 64}, {5, 64}};
  const std::vector<Interval> e = elementary_symmetric({Interval(1, 64)}, x, 2);
  REQUIRE(e.size() == 3);
  CHECK(is_zero(e[1] - 10));
  CHECK(is_zero(e[2] - 31));
}

}  // namespace randlat::reference
