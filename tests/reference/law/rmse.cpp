#include "reference/law/rmse.hpp"

#include "law/autocorrelation.hpp"
#include "randlat/analysis.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/approximation/test_function.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/law/law_cases.hpp"
#include "reference/numbers/precision.hpp"
#include "support/catch.hpp"

namespace randlat::reference {

using testing::is_near;
using testing::korobov;

TEST_CASE("the autocorrelations are the series of the squared coefficients") {
  const Space space = korobov("2", "1/2", 1);
  for (const TestFunction f : {TestFunction::f1, TestFunction::f2, TestFunction::fading}) {
    const ProductFunction function(f, space, 96);
    const Autocorrelation closed(f, space, 24, 96);
    std::vector<Interval> series(25, norm(function.factor_coefficient(0, 0)));
    for (Residue h = 1; h <= 400; ++h) {
      const Interval mass = norm(function.factor_coefficient(0, h));
      for (Residue n = 0; n <= 24; ++n) series[static_cast<std::size_t>(n)] += mass * closed.wave(n * h);
    }
    const Interval tail = function.factor_squared_norm(0) - series[0];  // Parseval
    REQUIRE(to_double(tail) < 1e-8);
    CHECK(overlap(closed(0, 0), function.factor_squared_norm(0)));
    for (Residue n = 0; n <= 24; ++n) {
      CHECK(overlap(closed(0, n), series[static_cast<std::size_t>(n)] + plus_minus(tail)));
      CHECK(has_digits(closed(0, n), 18));
    }
  }
}

TEST_CASE("at a few bits the tables of an autocorrelation hold their values") {
  const Space space = korobov("2", "1/2", 1);
  for (const TestFunction f : {TestFunction::f1, TestFunction::f2, TestFunction::fading}) {
    for (const Residue modulus : {2, 3, 16, 23}) {
      const Autocorrelation fine(f, space, modulus, 128);
      for (const Bits bits : {3, 6, 12}) {
        const Autocorrelation rough(f, space, modulus, bits);
        for (Residue n = 1; n < modulus; ++n) {
          CHECK(overlap(rough(0, n), fine(0, n)));
          Interval sum(1, 128);
          for (Residue t = 1; t <= 2 * modulus + 1; t += 1) {
            sum += 2 * cos_of_turns(Rational(t * n, modulus), 128);
            CHECK(overlap(rough.dirichlet_kernel(t, n), sum));
          }
          CHECK(overlap(rough.wave(n), 2 * cos_of_turns(Rational(n, modulus), 128)));
        }
      }
    }
  }
}

TEST_CASE("the mean squared error of one lattice is truncation plus aliasing") {
  const Space space = korobov("2", "1/2,1/3", 2);
  const Lattice lattice(12, {1, 5});
  const IndexSet pairs = index_set(space, Power{400});
  const std::vector<Frequency> frequencies = all_frequencies(pairs, 2);
  for (const TestFunction f : {TestFunction::f1, TestFunction::f2, TestFunction::fading}) {
    const ProductFunction function(f, space, 96);
    Interval sum;
    Interval rest = function.squared_norm();
    for_each_in_box({24, 24}, [&](const Frequency& k) {
      auto factor = std::ranges::count(frequencies, k) > 0 ? -1 : 1;
      for (const Frequency& h : frequencies) factor += residue(lattice, h) == residue(lattice, k) ? 1 : 0;
      const Interval mass = norm(function.coefficient(k));
      sum += mass * factor;
      rest -= mass;
    });
    const Interval enclosure = sum + hull(Interval(), rest * (1 + frequencies.size()));
    REQUIRE(has_digits(enclosure, 1));
    CHECK(contains(enclosure, mean_squared_error(f, space, lattice, pairs, 96)));
  }
}

TEST_CASE("the mean squared error over the law is the mean over its lattices") {
  for (const Law& law : testing::small_laws()) {
    for (const auto& [f, limit] :
         {std::pair{TestFunction::f1, 700}, {TestFunction::f2, 90}, {TestFunction::fading, 1}}) {
      const Power threshold{law.space().alpha() > 1 ? limit : 1 + limit / 20};
      const IndexSet frequencies = index_set(law.space(), threshold);
      Interval mean;
      law.for_each([&](const Lattice& lattice, const Rational& probability) {
        mean += mean_squared_error(f, law.space(), lattice, frequencies, 128) * probability;
      });
      const Interval found = mean_squared_error(f, law, threshold, 128);
      CHECK(overlap(found, mean));
      CHECK(has_digits(found, 25));
    }
  }
}

TEST_CASE("at a few bits the mean squared error over the law is still enclosed") {
  const Law law = testing::section_6_law(16);
  for (const TestFunction f : {TestFunction::f1, TestFunction::f2, TestFunction::fading}) {
    const Interval truth = mean_squared_error(f, law, Power{700}, 128);
    for (Bits bits = 4; bits <= 20; ++bits)
      CHECK(overlap(mean_squared_error(f, law, Power{700}, bits), truth));
  }
}

TEST_CASE("the RMSE of Section 6 has the values of an independent implementation") {
  const auto value = [](TestFunction f, Residue most, int threads) {
    return rmse(f, korobov("2", "1/3", 2), PointCount::at_most(most), Selection::randomized(),
                IndexRule::paper(), 12, {threads});
  };
  // Half a unit in the ninth digit.
  CHECK(is_near(value(TestFunction::f1, 16, 1).interval(), "4.05739784e-1", "2e-9"));
  CHECK(is_near(value(TestFunction::f2, 16, 1).interval(), "3.80363089e-3", "2e-9"));
  CHECK(is_near(value(TestFunction::f2, 128, 1).interval(), "1.50250170e-3", "4e-9"));
  const Enclosure alone = value(TestFunction::f1, 128, 1);
  CHECK(is_near(alone.interval(), "1.60281200e-1", "4e-9"));
  CHECK(to_string(alone.interval(), 40) == to_string(value(TestFunction::f1, 128, 3).interval(), 40));
}

TEST_CASE("a constant function has the RMSE 0") {
  CHECK(is_zero(
      rmse(TestFunction::fading, korobov("2", "0", 2), PointCount::at_most(16), Selection::randomized())
          .interval()));
}

}  // namespace randlat::reference
