#include <complex>
#include <numbers>

#include "fast/instances.hpp"
#include "randlat/random_stream.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

namespace {

/// Variances 2, 1/2 and 1/8 in x1, in x2 and in both.
double three_waves(std::span<const double> x) {
  constexpr double two_pi = 2 * std::numbers::pi;
  return 3 + 2 * std::cos(two_pi * x[0]) + std::sin(2 * two_pi * x[1]) +
         0.5 * std::cos(two_pi * (x[0] - x[1]) + 1);
}

}  // namespace

TEST_CASE("coefficients are the literal sums, for any N") {
  RandomStream stream(5, 0);
  for (const Residue modulus : {2, 3, 4, 5, 6, 11, 12, 31, 64, 101, 210, 683, 1024}) {
    const Design design(space_of("1", "1", 1), Lattice(modulus, {modulus - 1}), {stream.unit()});
    std::vector<double> values(static_cast<std::size_t>(modulus));
    for (double& value : values) value = stream.unit();
    const Model model = fast::fit(design, values, IndexRule::up_to(4 * modulus * modulus));
    for (std::size_t i = 0; i < model.coefficients().size(); i += 1 + model.coefficients().size() / 50) {
      const Residue h = model.index_set().pair(i).front().value;
      std::complex<long double> sum = 0;
      for (Residue k = 0; k < modulus; ++k) {
        const long double turns = static_cast<long double>(h * k * (modulus - 1) % modulus) / modulus +
                                  std::fmod(static_cast<long double>(h) * design.shift()[0], 1.0L);
        sum += std::polar<long double>(values[static_cast<std::size_t>(k)],
                                       -2 * std::numbers::pi_v<long double> * turns);
      }
      // Three transforms of at most 56u each, on values below 1.
      CHECK(std::abs(model.coefficients()[i] -
                     std::complex<double>(sum / static_cast<long double>(modulus))) < 2e-14);
    }
  }
}

TEST_CASE("one call recovers a trigonometric polynomial, with its Sobol' indices") {
  const Model model =
      fast::approximate(three_waves, space_of("2", "1/2", 2), {PointCount::at_most(1000), tau_of("1/10"), 1},
                        IndexRule::distinct());
  const std::vector<double> anywhere{0.25, 0.125, -3.5, 7.0625, 1e300, 0.5};
  const std::vector<double> values = fast::evaluate(model, anywhere);
  // At most 1000 coefficients, each within 1e−13 by the bound above.
  CHECK(std::abs(values[0] - three_waves(std::vector{0.25, 0.125})) < 1e-10);
  CHECK(std::abs(values[1] - three_waves(std::vector{0.5, 0.0625})) < 1e-10);
  CHECK(std::abs(values[2] - three_waves(std::vector{0.0, 0.5})) < 1e-10);

  const fast::Statistics found = fast::statistics(model);
  CHECK(std::abs(found.mean - 3) < 1e-13);
  CHECK(std::abs(found.variance.to_double() - 2.625) < 1e-12);
  CHECK(std::abs(found.sobol_first[0] - 2 / 2.625) < 1e-12);
  CHECK(std::abs(found.sobol_first[1] - 0.5 / 2.625) < 1e-12);
  CHECK(std::abs(found.sobol_total[0] - 2.125 / 2.625) < 1e-12);
  CHECK(std::abs(found.sobol_total[1] - 0.625 / 2.625) < 1e-12);
}

TEST_CASE("a high frequency is evaluated without losing its phase") {
  IndexSet set;
  set.add_pair(std::vector<FrequencyEntry>{{0, 2000000001}, {1, -1073741827}});
  const Model model(unshifted(space_of("2", "1", 2), 7, {1, 2}), IndexRule::paper(), set, 0, {{0, 0.5}});
  // h·x = 1/4 − 3/8 modulo 1, and the model is −sin(2π h·x). Eight waves of 3u each.
  CHECK(std::abs(fast::evaluate(model, std::vector{0.25, 0.125}).front() - std::sqrt(0.5)) < 5e-15);
}

TEST_CASE("a constant has no variance, and scale does not matter") {
  const Design design = unshifted(space_of("2", "1/2", 2), 101, {1, 39});
  for (const double level : {0.0, 0.1, -1.7e308, 3e-300}) {
    const fast::Statistics found = fast::statistics(fast::fit(design, std::vector<double>(101, level)));
    CHECK(found.mean == level);
    CHECK(found.variance == WideDouble());
    CHECK(found.sobol_total == std::vector{0.0, 0.0});
  }
  std::vector<double> values = fast::sample(TestFunction::f1, design);
  const WideDouble variance = fast::statistics(fast::fit(design, values)).variance;
  for (double& value : values) value *= 0x1p900;
  CHECK(fast::statistics(fast::fit(design, values)).variance ==
        WideDouble(variance.mantissa(), variance.exponent() + 1800));
}

TEST_CASE("bad values and points are named") {
  const Design design = unshifted(space_of("2", "1/2", 2), 3, {1, 2});
  CHECK_THROWS_WITH(fast::fit(design, std::vector{1.0, 2.0}), mentions("2 values for 3 points"));
  CHECK_THROWS_WITH(fast::fit(design, std::vector{1.0, std::nan(""), 2.0}), mentions("k = 1"));
  const Model model = fast::fit(design, std::vector{1.0, 2.0, 3.0});
  CHECK_THROWS_WITH(fast::evaluate(model, std::vector{1.0, 2.0, 3.0}), mentions("whole points"));
  CHECK_THROWS_WITH(fast::evaluate(model, std::vector{1.0, 2.0, 3.0, HUGE_VAL}),
                    mentions("coordinate 2 of point 2"));
}
