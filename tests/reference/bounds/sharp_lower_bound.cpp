#include "reference/bounds/sharp_lower_bound.hpp"

#include "randlat/analysis.hpp"
#include "reference/law/law_cases.hpp"
#include "reference/law/worst_case_rmse.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {

using testing::is_near;
using testing::korobov;

TEST_CASE("the sharp bound by bisection is that of its definition, at any precision") {
  for (const char* alpha : {"0.51", "1", "5/2", "64"}) {
    for (const char* weights : {"1", "1/3", "1,1/100", "1e-6,1", "1,1e-9"}) {
      const Space space = korobov(alpha, weights, 2);
      for (const Residue most : {2, 3, 4, 5, 8, 32, 61, 300}) {
        CAPTURE(alpha, weights, most);
        const Interval literal = squared_sharp_bound_by_definition(space, most, 128);
        testing::check_same_number(sharp_bound(space, most, 128).squared, literal, 30);
        for (const Bits bits : {2, 7}) CHECK(overlap(sharp_bound(space, most, bits).squared, literal));
        CHECK(certainly_less(square(sharp_bound_closed_form(space, most, 128)), literal));
      }
    }
  }
}

TEST_CASE("the closed form has the rate 10/9 at α = 2, and the smaller of its two constants") {
  const auto squared = [](const char* weights) {
    return square(sharp_bound_closed_form(korobov("2", weights, 2), 512, 128));
  };
  CHECK(contains(squared("1"), Rational(1, 3 << 20)));
  CHECK(contains(squared("1,1/2"), Rational(1, 4 << 20)));
}

TEST_CASE("the sharp bound has the values of an independent implementation") {
  const auto value = [](const char* alpha, const char* weights, Residue most) {
    return sharp_lower_bound(korobov(alpha, weights, 2), most, 50)->interval();
  };
  CHECK(is_near(value("2", "1/3", 4096), "3.99061759779621259397942859435021060705316979408587095323007e-5",
                "1e-50"));
  CHECK(is_near(value("3/4", "1,1/100", 100),
                "8.30500454011167853912660515053062834644079448084977829267181e-3", "1e-50"));
  CHECK(is_near(value("1", "1/10,1", 16), "7.05345615858598268803762116552665568463297737527160471551435e-2",
                "1e-50"));
}

// For large M/x the sum is near its integral, 2·(M/x)^{2α+1}/((2α+1)·γ_1²). It meets x^{2α}/γ_2² where B is
// the value below, to a relative error of the order of α·(1/x + x/M).
TEST_CASE("at the largest M the sharp bound is near its limit") {
  constexpr Residue most = 2147483647;
  for (const auto& [alpha, weights] : {std::pair{"2", "1/3"}, {"0.51", "1,1/1000"}, {"7/3", "1,1e-12"}}) {
    const Space space = korobov(alpha, weights, 2);
    const Rational s = 2 * space.alpha();
    const Interval x = pow(
        pow(Interval(most, 64), s + 1) * (2 * space.squared_weight(1) / ((s + 1) * space.squared_weight(0))),
        1 / (2 * s + 1));
    const Interval limit = sqrt(space.squared_weight(1) / pow(x, s));
    const Interval error = 2 * space.alpha() * (1 / x + x / most);
    CHECK(contains(limit * (1 + plus_minus(error)), sharp_lower_bound(space, most)->interval()));
  }
}

TEST_CASE("no T takes the worst-case RMSE below the sharp bound") {
  int tried = 0;
  for (const Law& law : testing::small_laws()) {
    const std::optional<Enclosure> bound = sharp_lower_bound(law.space(), law.points().max_points());
    if (!bound) continue;
    CHECK(certainly_less(square(bound->interval()),
                         Interval(best_threshold(law).worst_case.squared_rmse, 128)));
    ++tried;
  }
  CHECK(tried == 6);
}

TEST_CASE("the sharp bound is nothing outside its hypotheses, and refuses bad input") {
  CHECK_FALSE(sharp_lower_bound(korobov("2", "1", 1), 64));
  CHECK_FALSE(sharp_lower_bound(korobov("2", "0,1", 2), 64));
  CHECK_FALSE(sharp_lower_bound(korobov("2", "1,0,1", 3), 64));
  CHECK_FALSE(sharp_lower_bound(Space(2, Weights(Rational(1)), 2, OrderWeights::parse("k!")), 64));
  CHECK(sharp_lower_bound(korobov("2", "1,1,0", 3), 64));
  CHECK_THROWS_WITH(sharp_lower_bound(korobov("2", "1", 2), 1), mentions("M"));
  CHECK_THROWS_WITH(sharp_lower_bound(korobov("2", "1", 2), 64, 0), mentions("digits"));
}

}  // namespace randlat::reference
