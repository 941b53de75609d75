#include "approximation/least_squares/gram_factor.hpp"
#include "fast/approximation/models.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

namespace {

constexpr double failed_run = std::numeric_limits<double>::quiet_NaN();

/// The largest mean product of the residual with one of the model's functions: 0 for the least squares alone.
double largest_correlation(const Model& model, const std::vector<double>& values) {
  const std::vector<double> x = all_points(model.design());
  const std::vector<double> fitted = literal_values(model, x);
  long double largest = 0;
  for (std::size_t i = 0; i <= model.coefficients().size(); ++i) {
    const FrequencyView term = i == 0 ? FrequencyView() : model.index_set().pair(i - 1);
    std::complex<long double> sum = 0;
    for (std::size_t k = 0; k < values.size(); ++k) {
      if (std::isnan(values[k])) continue;
      sum += literal_term(model.design().domain(), term, &x[k * model.design().space().dimension()]) *
             static_cast<long double>(values[k] - fitted[k]);
    }
    largest = std::max(largest, std::abs(sum) / static_cast<long double>(values.size()));
  }
  return static_cast<double>(largest);
}

/// The model's values, but for the runs whose x_1 lies in the last `share` of its range.
std::vector<double> with_failed_region(const Model& model, double share) {
  const std::vector<double> x = all_points(model.design());
  const Variable& first = model.design().domain().variable(0);
  std::vector<double> values = fast::evaluate(model, x);
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (x[k * model.design().space().dimension()] > first.high - share * (first.high - first.low))
      values[k] = failed_run;
  }
  return values;
}

Model refitted(const Model& known, const std::vector<double>& values, const Execution& execution = {}) {
  return fast::fit(known.design(), values, FitRule::least_squares(known.rule()), execution);
}

}  // namespace

TEST_CASE("the residual of least squares is orthogonal to every term") {
  RandomStream stream(4, 0);
  std::size_t turn = 0;
  for (const Domain& box : all_boxes()) {
    const std::size_t shifts = 1 + turn % 2;
    const Design design = design_on(box, 3, shifts == 1 ? 251 : 128, shifts);
    std::vector<double> values(static_cast<std::size_t>(design.point_count()));
    for (double& value : values) value = stream.unit();
    const std::size_t failures = turn++ % 4 < 2 ? 0 : 3;  // all on the first shift
    for (std::size_t k = 0; k < failures; ++k) values[40 * k + 5] = failed_run;
    const Model model = fast::fit(design, values, FitRule::least_squares(IndexRule::up_to(4)));
    CHECK(model.estimator() == Estimator::least_squares);
    CHECK(model.diagnostics().left_out == failures);
    // The solver's 64u, and the points' rounding times slopes of up to 81 terms.
    CHECK(largest_correlation(model, values) < 1e-13);
  }
}

TEST_CASE("least squares gives a polynomial back from terms that alias, with and without failed runs") {
  RandomStream stream(5, 0);
  const Domain box = box_with({Basis::chebyshev, Basis::cosine, Basis::chebyshev});
  for (const std::size_t shifts : {1U, 3U}) {
    const Model known =
        random_model(design_on(box, 3, shifts == 1 ? 509 : 169, shifts), IndexRule::up_to(400), stream);
    REQUIRE(known.term_count() > 350);
    std::vector<double> values = fast::evaluate(known, all_points(known.design()));
    // Values within 1e−13, and a condition below 1000.
    CHECK(largest_difference(known, refitted(known, values)) < 1e-10);
    for (std::size_t k = 0; k < values.size(); k += 25) values[k] = failed_run;
    CHECK(largest_difference(known, refitted(known, values)) < 1e-10);
  }
}

TEST_CASE("least squares on the distinct set is the lattice rule") {
  const Design design = design_on({}, 2, 32003);
  const std::vector<double> values = fast::sample(TestFunction::f1, design);
  const Model model = fast::fit(design, values, FitRule::least_squares(IndexRule::distinct()));
  REQUIRE(model.term_count() > fast::GramFactor::max_columns);
  CHECK(largest_difference(model, fast::fit(design, values, IndexRule::distinct())) < 2e-14);
}

TEST_CASE("runs that fail in a region leave terms that are hard to tell apart, and then dependent") {
  RandomStream stream(6, 0);
  const Model known =
      random_model(design_on(box_with({Basis::cosine}), 1, 4001), IndexRule::up_to(150 * 150), stream);
  // The least singular value falls like e^{−πk·share}: it is near 1e−5, and then near 1e−10.
  const std::vector<double> values = with_failed_region(known, 0.025);
  const Model model = refitted(known, values, Execution{1});
  CHECK(largest_difference(known, model) < 1e-8);
  CHECK(refitted(known, values, Execution{3}).coefficients() == model.coefficients());
  CHECK_THROWS_WITH(refitted(known, with_failed_region(known, 0.05)), mentions("151 terms are dependent") &&
                                                                          mentions("that have a value") &&
                                                                          mentions("adaptive"));
}

TEST_CASE("the dense factor inverts the Gram matrix") {
  RandomStream stream(7, 0);
  const Design design = design_on(box_with({Basis::fourier, Basis::chebyshev}), 2, 256, 3);
  std::vector<double> values(768, 1.0);
  for (std::size_t k = 256; k < values.size(); k += 7) values[k] = failed_run;
  const fast::TermMatrix matrix(design, fast::index_set(design, IndexRule::up_to(400)), values, 1);
  REQUIRE(matrix.columns() > 192);  // three tiles
  std::vector<double> x(matrix.columns());
  for (double& entry : x) entry = stream.unit();
  std::vector<double> back = matrix.transposed_times(matrix.times(x));
  fast::GramFactor(matrix, {}).solve(back);
  // ε over the least eigenvalue, which is above 1e−2.
  for (std::size_t i = 0; i < x.size(); ++i) CHECK(std::abs(back[i] - x[i]) < 1e-10);
}

TEST_CASE("dependent terms are refused by name, whatever the values") {
  const FitRule rule = FitRule::least_squares(IndexRule::up_to(1));
  const Design diagonal(space_of("1", "1", 2), Lattice(101, {1, 1}), {0.3, 0.1});
  const Design slanted(space_of("1", "1/2,1/4", 2), Lattice(101, {1, 2}), {0.3, 0.1});
  std::vector<double> values(101, 0.0);
  for (const bool has_failed_run : {false, true}) {
    if (has_failed_run) values[9] = failed_run;
    CHECK_THROWS_WITH(fast::fit(diagonal, values, rule), mentions("9 terms are dependent"));
    CHECK_THROWS_WITH(
        fast::fit(slanted, values, FitRule::least_squares(IndexRule::up_to(16))),
        mentions("(x1: 2)") && mentions("(x2: 1)") && !mentions("(x1: 1)") && mentions("threshold T"));
  }
  // A second shift parts the frequencies that one cannot.
  CHECK_NOTHROW(fast::fit(slanted.with_shifts({{0.3, 0.1}, {0.61, 0.95}}), std::vector(202, 0.0),
                          FitRule::least_squares(IndexRule::up_to(16))));
  // cos 2πt vanishes at t = 1/4 and 3/4.
  const Design two(space_of("1", "1", 1), Lattice(2, {1}), {0.25});
  CHECK_THROWS_WITH(fast::fit(two.on(box_with({Basis::cosine})), std::vector{1.0, 2.0}, rule),
                    mentions("among them (x1: 1):"));
  CHECK_THROWS_WITH(fast::fit(two, std::vector{1.0, 2.0}, rule),
                    mentions("3 terms are dependent on the 2 points"));
  CHECK_THROWS_WITH(fast::fit(two, std::vector{failed_run, failed_run}, rule), mentions("nothing to fit"));
  CHECK_THROWS_WITH(fast::fit(two, std::vector{1.0, HUGE_VAL}, rule), mentions("k = 1 is inf"));
}

TEST_CASE("least squares fits a constant exactly, and scale does not matter") {
  const Design design = design_on(box_with({Basis::chebyshev, Basis::cosine}), 2, 101);
  const FitRule rule = FitRule::least_squares(IndexRule::up_to(30));
  for (const double level : {0.0, 0.1, -1.7e308, 3e-310}) {
    std::vector<double> values(101, level);
    values[0] = failed_run;
    const fast::Statistics found = fast::statistics(fast::fit(design, values, rule));
    CHECK(found.mean == level);
    CHECK(found.variance == WideDouble());
  }
  std::vector<double> values = fast::sample(TestFunction::f1, design);
  const Model model = fast::fit(design, values, rule);
  for (double& value : values) value *= 0x1p-900;
  CHECK(fast::fit(design, values, rule).coefficients().back() == model.coefficients().back() * 0x1p-900);
}

TEST_CASE("the even bases give the coefficients of known series") {
  // e^x = I_0(1) + 2·Σ I_k(1)·T_k(x), and here the basis is T_k(−x). Past k = 20 the terms are below 1e−25.
  const Design smooth = design_on(Domain({{-1, 1, Basis::chebyshev}}), 1, 101);
  // With ρ = 1/8, (1 − ρ²)/(1 − 2ρ·cos x + ρ²) = 1 + 2·Σ ρ^k·cos kx. Past k = 20 the terms are below 1e−18.
  const Design even = design_on(Domain({{0, std::numbers::pi, Basis::cosine}}), 1, 101);
  std::vector<double> exponentials = all_points(smooth);
  std::vector<double> kernels = all_points(even);
  for (double& x : exponentials) x = std::exp(x);
  for (double& x : kernels) x = 63 / (65 - 16 * std::cos(x));
  const auto bessel = [](int k) {  // I_k(1) = Σ_m 2^{−2m−k}/(m!·(m + k)!)
    double sum = 0;
    for (int m = 12; m >= 0; --m)
      sum += std::ldexp(1 / (std::tgamma(m + 1) * std::tgamma(m + k + 1)), -2 * m - k);
    return sum;
  };
  const IndexRule terms = IndexRule::up_to(20 * 20);
  for (const FitRule& rule : {FitRule::lattice_rule(terms), FitRule::least_squares(terms)}) {
    if (rule.estimator() == Estimator::least_squares) exponentials[17] = kernels[60] = failed_run;
    const Model of_smooth = fast::fit(smooth, exponentials, rule);
    const Model of_even = fast::fit(even, kernels, rule);
    REQUIRE(of_smooth.term_count() == 21);
    // Two coefficients of the paper, each within 2e−14.
    CHECK(std::abs(of_smooth.constant() - bessel(0)) < 4e-14);
    CHECK(std::abs(of_smooth.mean() - std::sinh(1.0)) < 4e-14);
    CHECK(std::abs(of_even.mean() - 1) < 4e-14);
    for (int k = 1; k <= 20; ++k) {
      const auto i = static_cast<std::size_t>(k - 1);
      CHECK(std::abs(of_smooth.coefficients()[i] - (k % 2 == 0 ? 2 : -2) * bessel(k)) < 4e-14);
      CHECK(std::abs(of_even.coefficients()[i] - std::ldexp(2.0, -3 * k)) < 4e-14);
    }
  }
}

TEST_CASE("least squares on mixed bases gives the indices of Ishigami's function") {
  constexpr double pi = std::numbers::pi;
  // sin x1 is a wave, sin² x2 a cosine of the degree 4, and x3⁴ a polynomial: the terms hold the function.
  const Domain box({{-pi, pi, Basis::fourier}, {-pi, pi, Basis::cosine}, {-pi, pi, Basis::chebyshev}});
  const Design design = design_on(box, 3, 127, 2).with_test_points({10, 1});
  const std::vector<double> x = all_points(design);
  std::vector<double> values;
  for (std::size_t i = 0; i < x.size(); i += 3)
    values.push_back(std::sin(x[i]) * (1 + std::pow(x[i + 2], 4) / 10) + 7 * std::pow(std::sin(x[i + 1]), 2));
  values[200] = failed_run;
  const Model model = fast::fit(design, values, FitRule::least_squares(IndexRule::up_to(16)));
  const fast::Statistics found = fast::statistics(model);

  const double first = std::pow(1 + std::pow(pi, 4) / 50, 2) / 2;
  const double second = 49.0 / 8;
  const double joint = 8 * std::pow(pi, 8) / 22500;
  const double variance = first + second + joint;
  const std::vector<std::pair<double, double>> parts{{first, first + joint}, {second, second}, {0, joint}};
  // Values within 1e−14, and a condition below 100.
  CHECK(model.diagnostics().error.value().l2_error < 1e-12);
  CHECK(std::abs(found.mean - 3.5) < 1e-12);
  CHECK(std::abs(found.variance.to_double() / variance - 1) < 1e-12);
  for (std::size_t j = 0; j < 3; ++j) {
    CHECK(std::abs(found.sobol_first[j] - parts[j].first / variance) < 1e-12);
    CHECK(std::abs(found.sobol_total[j] - parts[j].second / variance) < 1e-12);
  }
}

TEST_CASE("a design that cannot be fitted costs no call of the function") {
  int calls = 0;
  const auto f = [&](std::span<const double>) { return ++calls; };
  const Design diagonal(space_of("1", "1", 2), Lattice(101, {1, 1}), {0.3, 0.1});
  CHECK_THROWS_WITH(fast::approximate(f, diagonal.fitted_by(FitRule::least_squares(IndexRule::up_to(1)))),
                    mentions("dependent"));
  CHECK_THROWS_WITH(fast::approximate(f, design_on({}, 1, 5, 2)), mentions("one shift"));
  CHECK(calls == 0);
}

TEST_CASE("test points that all miss a peak do not make the adaptive model exact") {
  const Design design = design_on(box_with({Basis::chebyshev}), 1, 5).with_test_points({5, 1});
  std::vector<double> values(10);
  values[2] = 1;
  const Model model = fast::fit(design, values, IndexRule::adaptive());
  CHECK(model.mean() != 0);
  CHECK(model.diagnostics().error.value().relative_error > 1);
}
