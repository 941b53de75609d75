#include "approximation/basis.hpp"

#include <cmath>
#include <limits>

#include "reference/lattice/decay.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {
namespace {

using testing::check_same_number;
using testing::space_from;

Design mixed_design() {
  return Design(space_from("1", "1", 3), Lattice(31, {1, 12, 7}), {0.3, 0.9, 0.55})
      .on(Domain({{-1, 3, Basis::chebyshev}, {0, 2, Basis::fourier}, {1, 2, Basis::cosine}}));
}

Model model_of(const Design& design, const std::vector<Frequency>& terms, double constant,
               std::vector<std::complex<double>> coefficients) {
  IndexSet set;
  for (const Frequency& h : terms) set.add_pair(to_sparse(h));
  return {design, FitRule::least_squares(), set, constant, std::move(coefficients)};
}

void check_is_rational(const Enclosure& x, const Rational& known) {
  check_same_number(x.interval(), Interval(known, 300), 30);
}

}  // namespace

TEST_CASE("Chebyshev's polynomials hold their recursion's values at a few bits, beyond [-1, 1] too") {
  for (const Rational& y : {Rational(-1), Rational(-2, 7), Rational(0), Rational(9, 10), Rational(5, 3)}) {
    Rational before = y;
    Rational value = 1;
    for (std::uint32_t degree = 0; degree <= 20; ++degree) {
      CAPTURE(y, degree);
      for (Bits bits = 2; bits <= 20; ++bits) CHECK(contains(chebyshev_polynomial(degree, {y, bits}), value));
      CHECK(has_digits(chebyshev_polynomial(degree, {y, 100}), 20, Interval(1, 64)));
      before = std::exchange(value, 2 * y * value - before);
    }
  }
}

TEST_CASE("A model on a box has the values of its basis functions") {
  // 1 + 3·T_2(y)·cos πw + 2·Re(i·e^{2πiv})·T_1(y), with y = (1 − x1)/2, v = x2/2 and w = x3 − 1.
  const Model model = model_of(mixed_design(), {{2, 0, 1}, {1, 1, 0}}, 1, {{3, 0}, {0, 1}});
  const std::vector<Enclosure> values =
      evaluate(model, std::vector{0.0, 0.5, 1.0, 5.0, 1.5, 4.0, 1.0, 0.1, 1.25});
  check_is_rational(values[0], Rational(-3, 2));
  check_is_rational(values[1], -24);
  check_same_number(values[2].interval(), 1 - 3 / sqrt(Interval(2, 300)), 30);
}

TEST_CASE("The moments are those of the uniform measure") {
  // x·y² on [−1, 1]² is −T_1·(1 + T_2)/2. Its variance is 1/15, and its mean given x is x/3.
  const Design square = Design(space_from("1", "1", 2), Lattice(7, {1, 3}), {0, 0}).on(Domain({{-1, 1}}));
  const Statistics odd = statistics(model_of(square, {{1, 0}, {1, 2}}, 0, {-0.5, -0.5}));
  check_is_rational(odd.mean, 0);
  check_is_rational(odd.variance, Rational(1, 15));
  check_is_rational(odd.sobol_first[0], Rational(5, 9));
  check_is_rational(odd.sobol_first[1], 0);
  check_is_rational(odd.sobol_total[0], 1);
  check_is_rational(odd.sobol_total[1], Rational(4, 9));
  // T_1·(1 + 3·T_2) has the mean 0 for every x, by a cancellation.
  check_is_rational(statistics(model_of(square, {{1, 0}, {1, 2}}, 0, {1, 3})).sobol_first[0], 0);

  // y²·(2 + 2·sin 2πv) + 3·cos πw, where y² has the mean 1/3 and the mean square 1/5.
  const Statistics mixed = statistics(model_of(mixed_design(), {{2, 0, 0}, {0, 1, 0}, {2, 1, 0}, {0, 0, 1}},
                                               1, {1, {0, -0.5}, {0, -0.5}, 3}));
  const Rational variance = Rational(6, 5) - Rational(4, 9) + Rational(9, 2);
  check_is_rational(mixed.mean, Rational(2, 3));
  check_is_rational(mixed.variance, variance);
  check_is_rational(mixed.sobol_first[0], Rational(16, 45) / variance);
  check_is_rational(mixed.sobol_first[1], Rational(2, 9) / variance);
  check_is_rational(mixed.sobol_total[0], Rational(24, 45) / variance);
  check_is_rational(mixed.sobol_total[1], Rational(2, 5) / variance);
  check_is_rational(mixed.sobol_total[2], Rational(9, 2) / variance);
}

TEST_CASE("The lattice rule on even bases takes means against the basis functions") {
  const Design design = mixed_design().on(Domain({{0, 1}, {0, 1, Basis::fourier}, {0, 1, Basis::fourier}}));
  std::vector<double> values(31);
  for (std::size_t k = 0; k < values.size(); ++k) values[k] = std::sin(static_cast<double>(k * k));
  const Model model = fit(design, values, IndexRule::up_to(9));
  CHECK(model.index_set() == index_set(design, IndexRule::up_to(9)));
  // For h_1 = 0 … 3, so many (h_2, h_3) keep the product of the nonzero |h_j| within 3.
  CHECK(model.term_count() == 33 + 33 + 9 + 9);
  for (std::size_t i = 0; i < model.index_set().pair_count(); ++i) {
    const FrequencyView term = model.index_set().pair(i);
    Complex sum;
    for (std::size_t k = 0; k < values.size(); ++k) {
      TermValues at(design.domain(), lattice_point(design, k), TermValues::Coordinates::lattice, 200);
      sum = sum + conj(at(term)) * (Interval(values[k], 200) * (term.front().coordinate == 0 ? 2 : 1) / 31);
    }
    CHECK(model.coefficients()[i] == std::complex(to_double(sum.re), to_double(sum.im)));
  }
  values[4] = std::numeric_limits<double>::quiet_NaN();
  CHECK_THROWS_WITH(fit(design, values, IndexRule::up_to(9)), mentions("least-squares"));
  CHECK_THROWS_WITH(index_set(design, IndexRule::distinct()), mentions("fourier"));
}

}  // namespace randlat::reference
