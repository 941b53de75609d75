#include "reference/approximation/fit.hpp"

#include <limits>

#include "reference/lattice/decay.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {
namespace {

using testing::check_same_number;
using testing::space_from;

/// 3 + 2·cos 2πx − 4·sin 2π(x − 2y).
Model two_wave_model() {
  IndexSet frequencies;
  frequencies.add_pair(to_sparse({1, 0}));
  frequencies.add_pair(to_sparse({1, -2}));
  const Design design(space_from("2", "1", 2), Lattice(17, {1, 5}), {0.3, 0.9});
  return {design, IndexRule::paper(), frequencies, 3, {{1, 0}, {0, 2}}};
}

}  // namespace

TEST_CASE("A model has the values of its waves") {
  const std::vector<Enclosure> values =
      evaluate(two_wave_model(), std::vector{0.0, 0.0, 0.25, -7.0, 1e300, 0.0625}, 40);
  REQUIRE(values.size() == 3);
  check_same_number(values[0].interval(), Interval(5, 64), 40);
  check_same_number(values[1].interval(), Interval(-1, 64), 40);
  check_same_number(values[2].interval(), 5 + sqrt(Interval(8, 300)), 40);
  CHECK_THROWS_WITH(evaluate(two_wave_model(), std::vector{0.0}), mentions("2 coordinates"));
  CHECK_THROWS_WITH(evaluate(two_wave_model(), std::vector{0.0, std::numeric_limits<double>::infinity()}),
                    mentions("finite"));
}

TEST_CASE("A model's value has its digits where its waves nearly cancel") {
  // The mean and the wave in y take two doubles' worth of digits off 2·cos(2π/8) = √2.
  const Interval root = sqrt(Interval(2, 500));
  const double first = to_double(root);
  const double second = to_double(root - Interval(first, 53));
  IndexSet frequencies;
  frequencies.add_pair(to_sparse({1, 0}));
  frequencies.add_pair(to_sparse({0, 1}));
  const Model model(two_wave_model().design(), IndexRule::paper(), frequencies, -first, {1, -second / 2});
  check_same_number(evaluate(model, std::vector{0.125, 0.0}, 40).front().interval(),
                    root - Interval(first, 53) - Interval(second, 53), 40);
}

TEST_CASE("A model's variance is shared out by coordinate") {
  const Statistics found = statistics(two_wave_model());
  const auto check = [](const Enclosure& x, const Rational& known) {
    check_same_number(x.interval(), Interval(known, 300), 30);
  };
  check(found.mean, 3);
  check(found.variance, 10);
  check(found.sobol_first[0], Rational(1, 5));
  check(found.sobol_first[1], 0);
  check(found.sobol_total[0], 1);
  check(found.sobol_total[1], Rational(4, 5));
  const Model constant(two_wave_model().design(), IndexRule::paper(), {}, 1, {});
  CHECK(is_zero(statistics(constant).sobol_total[1].interval()));
}

TEST_CASE("The coefficients are the literal sums, shift included") {
  const Design design(space_from("1", "1", 2), Lattice(GENERATE(7, 8), {1, 3}), {0.3, 0.9});
  const Residue modulus = design.lattice().modulus();
  std::vector<double> values{0.1, -2, 3e-9, 4, 5.5, -6, 0, 8};
  values.resize(static_cast<std::size_t>(modulus));
  const Model model = fit(design, values, IndexRule::up_to(16));
  const Coefficients found = coefficients(design, values, model.index_set());
  const std::vector<Rational> shift = exact_shift(design);
  for (std::size_t i = 0; i < found.pairs.size(); ++i) {
    Complex sum;
    for (Residue k = 0; k < modulus; ++k) {
      const std::vector x{Rational(k, modulus) + shift[0], Rational(3 * k, modulus) + shift[1]};
      sum = sum + phase(-dot(model.index_set().pair(i), x), 200) *
                      (Interval(values[static_cast<std::size_t>(k)], 200) / modulus);
    }
    check_same_number(found.pairs[i].re.interval(), sum.re, 30, Interval(6, 64));
    check_same_number(found.pairs[i].im.interval(), sum.im, 30, Interval(6, 64));
    CHECK(model.coefficients()[i] == std::complex(to_double(sum.re), to_double(sum.im)));
  }
  CHECK(model.mean() == to_double(found.mean.interval()));
}

TEST_CASE("The fit refuses bad values and hopeless sums") {
  const Design design(space_from("2", "1", 1), Lattice(2, {1}), {0});
  CHECK_THROWS_WITH(fit(design, std::vector{1.0}), mentions("1 values for 2 points"));
  CHECK_THROWS_WITH(fit(design, std::vector{1.0, std::numeric_limits<double>::quiet_NaN()}),
                    mentions("value 2"));
  const Design large(space_from("2", "1", 1), Lattice(2147483647, {1}), {0});
  CHECK_THROWS_WITH(approximate(TestFunction::f1, large, IndexRule::distinct()), mentions("fast engine"));
}

TEST_CASE("A hopeless fit is refused before there is a design") {
  const Space space = testing::space_from("2", "1/3", 2);
  CHECK_NOTHROW(require_feasible_fit(space, 1 << 20, IndexRule::distinct(), 30));
  CHECK_THROWS_WITH(require_feasible_fit(space, 1 << 24, IndexRule::distinct(), 10000), mentions("days"));
  CHECK_THROWS_WITH(require_feasible_fit(space, 1 << 30, IndexRule::up_to(1), 30), mentions("GiB"));
  CHECK_THROWS_WITH(
      require_feasible_fit(testing::space_from("2", "1/3", 100000), 1 << 21, IndexRule::up_to(1), 30),
      mentions("sampling"));
}

}  // namespace randlat::reference
