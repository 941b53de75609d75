#include <limits>
#include <optional>
#include <string_view>

#include "core/drawn_shifts.hpp"
#include "core/point_positions.hpp"
#include "cross-checks/conditioning.hpp"
#include "cross-checks/domains.hpp"
#include "cross-checks/expect.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "support/catch.hpp"

namespace randlat::testing {
namespace {

using reference::Interval;

constexpr Range squares_range{.most_points = 60, .most_dimension = 4};

/// The fast engine refuses from a least singular value of 10^−7 down, which it finds within this factor.
constexpr double refusal_margin = 4;

/// On one to three shifts.
Design shifted_design(const Instance& instance, const Domain& domain) {
  RandomStream stream(instance.seed, 103);
  const std::size_t shifts = 1 + stream.below(3);
  return with_drawn_shifts(instance.design().on(domain), shifts, stream);
}

/// No run fails, or some anywhere, or those of the last shift, or those in a slab of the box. One remains.
std::vector<double> with_failed_runs(std::vector<double> values, const Design& design, std::uint64_t seed) {
  RandomStream stream(seed, 104);
  const std::uint64_t kind = stream.below(5);
  const auto count = static_cast<std::size_t>(lattice_point_count(design));
  const auto modulus = static_cast<std::size_t>(design.lattice().modulus());
  const std::size_t kept = stream.below(count);
  const Variable& first = design.domain().variable(0);
  const double edge = first.low + (first.high - first.low) * stream.unit() / 2;
  const std::vector<double> x = points(design, 0, design.point_count());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::vector<bool> fails{false, false, stream.below(8) == 0, i >= modulus && i + modulus >= count,
                                  x[i * design.space().dimension()] < edge};
    if (fails[kind] && i != kept) values[i] = std::numeric_limits<double>::quiet_NaN();
  }
  return values;
}

/// Spans up to half as many functions as there are points.
FitRule rule_of_squares(const Design& design, std::uint64_t seed) {
  const auto half = static_cast<std::uint64_t>(lattice_point_count(design) / 2);
  return FitRule::least_squares(rule_within(design, 1 + std::min<std::uint64_t>(half, 5 + seed % 40)));
}

/// Nothing if the fit refuses its terms as dependent.
template <class Fit>
auto unless_dependent(const Fit& fit) -> std::optional<decltype(fit())> {
  try {
    return fit();
  } catch (const Error& error) {
    if (std::string_view(error.what()).find("are dependent") == std::string_view::npos) throw;
    return std::nullopt;
  }
}

/// The mean and the root mean square about it, of the values that are not NaN.
std::pair<Interval, Interval> level_and_spread(std::span<const double> values) {
  std::vector<Interval> kept;
  for (const double value : values) {
    if (!std::isnan(value)) kept.emplace_back(value, 300);
  }
  Interval mean;
  for (const Interval& value : kept) mean += value / kept.size();
  Interval squares;
  for (const Interval& value : kept) squares += square(value - mean) / kept.size();
  return {mean, sqrt(squares)};
}

/// If A and b err by ε relatively, x moves by at most ε·((‖b‖ + ‖A‖·‖x‖)/σ + ‖A‖·‖r‖/σ²), to first order. The
/// solver takes the values less their mean for b, and ‖r‖ ≤ ‖b‖. ε is the error of the lattice rule's
/// transforms and phases, and 64 roundings at which the descent stops.
Interval solution_tolerance(const Model& model, std::span<const double> values, const Conditioning& matrix) {
  const auto [level, spread] =
      level_and_spread(values.first(static_cast<std::size_t>(lattice_point_count(model.design()))));
  const Model levelled(model.design(), FitRule::least_squares(), model.index_set(),
                       to_double(Interval(model.constant(), 64) - level), model.coefficients());
  const Interval norm(matrix.norm, 64);
  const Interval least(matrix.least_from, 64);
  const auto modulus = static_cast<std::size_t>(model.design().lattice().modulus());
  const Interval epsilon = coefficient_tolerance(std::vector(modulus, 1.0)) + Interval(64 * 0x1p-53, 64);
  return epsilon * ((spread + norm * mass_in_box(levelled)) / least + norm * spread / square(least)) +
         ldexp(abs(level) + abs(Interval(model.constant(), 64)), -52);
}

/// `tolerance` is for the orthonormal functions, of which a term with m entries is at least 2^−m/2 times one.
void expect_coefficients(const Model& found, const reference::Coefficients& known,
                         const Interval& tolerance) {
  expect(found.coefficients().size() == known.pairs.size(), "there is one coefficient a term");
  expect_within(WideDouble(found.constant()), known.mean.interval(), tolerance, "the constant");
  for (std::size_t i = 0; i < known.pairs.size(); ++i) {
    const Interval of_term = tolerance * sqrt(ldexp(Interval(1, 64), std::ssize(found.index_set().pair(i))));
    const std::complex<double> c = found.coefficients()[i];
    expect_within(WideDouble(c.real()), known.pairs[i].re.interval(), of_term, "a real part");
    expect_within(WideDouble(c.imag()), known.pairs[i].im.interval(), of_term, "an imaginary part");
  }
}

reference::Coefficients exact_coefficients_of(const Model& model) {
  const auto exact = [](double x) { return reference::Enclosure(Interval(x, 64), 20); };
  reference::Coefficients result{exact(model.constant()), {}};
  for (const std::complex<double> c : model.coefficients())
    result.pairs.push_back({exact(c.real()), exact(c.imag())});
  return result;
}

/// Returns whether the fast engine gave a model.
bool least_squares_agree(const Design& design, const std::vector<double>& values, const FitRule& rule) {
  const IndexSet terms = reference::index_set(design, rule.terms());
  const Conditioning matrix(design, terms, values);
  const auto found = unless_dependent([&] { return fast::fit(design, values, rule); });
  const auto known = unless_dependent([&] { return reference::least_squares(design, values, terms, 20); });
  expect(known || matrix.least_from < 1e-15, "the reference refuses only dependent terms");
  if (!found) {
    expect(matrix.least_from < 1e-7 * refusal_margin, "the fast engine refuses only dependent terms");
    return false;
  }
  expect(known && matrix.least_to > 1e-7 / refusal_margin, "the fast engine refuses dependent terms");
  expect(found->index_set() == terms, "the terms are equal");
  expect(std::cmp_equal(found->diagnostics().left_out,
                        std::ranges::count_if(values, [](double x) { return std::isnan(x); })),
         "the failed runs are counted");
  expect_coefficients(*found, *known, solution_tolerance(*found, values, matrix));
  return true;
}

bool least_squares_agree_on(const Instance& instance, const Domain& domain) {
  const Design design = shifted_design(instance, domain);
  const std::vector<double> values = instance.values(static_cast<std::size_t>(design.point_count()));
  return least_squares_agree(design, with_failed_runs(values, design, instance.seed),
                             rule_of_squares(design, instance.seed));
}

/// The one adaptive model that is not least squares: under `chebyshev`, the mean of test values that vary.
bool is_mean_of_test_values(const Model& model, std::span<const double> values) {
  const Design& design = model.design();
  bool has_chebyshev = false;
  for (std::size_t j = 0; j < design.space().dimension(); ++j)
    has_chebyshev = has_chebyshev || design.domain().variable(j).basis == Basis::chebyshev;
  if (!has_chebyshev || model.term_count() > 1 || !model.diagnostics().error) return false;
  const auto [level, spread] =
      level_and_spread(values.subspan(static_cast<std::size_t>(lattice_point_count(design))));
  const Interval rounding = ldexp(abs(level) + spread, -52);
  return certainly_less(ldexp(rounding, -100), spread) &&
         certainly_at_most(abs(Interval(model.constant(), 64) - level), rounding);
}

/// If two models differ by at most δ, so do their errors L. The standard error sd(e²)/(2L·√n) is at most
/// L/2, and each e² moves by about 2|e|·δ, so it moves by less than 3δ.
void estimates_agree(const Model& found, const Model& known, std::span<const double> values) {
  const std::optional<ErrorEstimate>& estimate = found.diagnostics().error;
  const std::optional<ErrorEstimate>& certified = known.diagnostics().error;
  expect(found.diagnostics().left_out == known.diagnostics().left_out, "as many runs are left out");
  expect(estimate.has_value() == certified.has_value(), "both engines give an estimate, or neither");
  if (!certified) return;
  expect(estimate->test_points == certified->test_points, "as many test points count");

  const Design& design = found.design();
  std::vector<std::complex<double>> differences = found.coefficients();
  for (std::size_t i = 0; i < differences.size(); ++i) differences[i] -= known.coefficients()[i];
  const Interval error(certified->l2_error, 64);
  const Interval distance = mass_in_box(Model(design, FitRule::least_squares(), found.index_set(),
                                              found.constant() - known.constant(), differences)) +
                            value_tolerance(found, points(design, 0, 1)) + ldexp(error, -50);
  expect_within(WideDouble(estimate->l2_error), error, distance, "the error");
  expect_within(WideDouble(estimate->standard_error), Interval(certified->standard_error, 64), 3 * distance,
                "the standard error");

  std::vector<double> tested(values.begin() + lattice_point_count(design), values.end());
  std::erase_if(tested, [](double x) { return std::isnan(x); });
  if (std::ranges::min(tested) == std::ranges::max(tested)) {
    expect(estimate->relative_error == (estimate->l2_error == 0 ? 0 : HUGE_VAL),
           "0/0 is 0, and x/0 infinite");
  } else if (certified->l2_error > 0) {
    const Interval relative(certified->relative_error, 64);
    expect_within(WideDouble(estimate->relative_error), relative, 2 * relative * distance / error,
                  "the relative error");
  }
}

}  // namespace

TEST_CASE("The engines agree on least squares, with failed runs and several shifts") {
  int solved = 0;
  int refused = 0;
  check_property(150, squares_range, [&](const Instance& instance) {
    check_on(any_domain(instance), instance.dimension(),
             [&](const Domain& domain) { ++(least_squares_agree_on(instance, domain) ? solved : refused); });
  });
  CHECK(solved > refused);
  CHECK(refused > 0);
}

TEST_CASE("The engines agree on least squares under every mixture of bases") {
  check_property(2, {.least_points = 20, .most_points = 40, .least_dimension = 3, .most_dimension = 3},
                 [](const Instance& instance) {
                   check_on_all_bases(
                       instance, [&](const Domain& domain) { least_squares_agree_on(instance, domain); });
                 });
}

TEST_CASE("The engines agree on least squares as a gap in the points makes the terms dependent") {
  const Basis basis = GENERATE(Basis::fourier, Basis::chebyshev);
  const Design design =
      Design(Space(1, Weights(Rational(1)), 1), Lattice(101, {1}), {0.003}).on(Domain({{0, 1, basis}}));
  RandomStream stream(1, 0);
  std::vector<double> values(101);
  for (double& value : values) value = stream.unit();
  // The least singular value falls from 1 to below 10^−9.
  std::vector<bool> solved;
  for (std::size_t gap = 0; gap <= 36; gap += 2) {
    CAPTURE(basis, gap);
    values[gap] = values[100 - gap] = std::numeric_limits<double>::quiet_NaN();
    if (gap > 0) values[gap - 1] = values[101 - gap] = values[gap];
    solved.push_back(least_squares_agree(design, values, FitRule::least_squares(IndexRule::up_to(100))));
  }
  CHECK(solved.front());
  CHECK(!solved.back());
}

TEST_CASE("The fast engine calls terms dependent from 1e-7 down, and the reference from 2^-64") {
  // At t = k/3 + δ the least singular value of 1, cos 2πt and cos 4πt is √2·sin 3πδ, and the last is
  // sin(6πδ)/√2 from the span of the others. Both are near 13.3·δ.
  const auto refuses = [](double distance, const auto& fit) {
    const Design design = Design(Space(1, Weights(Rational(1)), 1), Lattice(3, {1}), {distance / 13.3})
                              .on(Domain({{0, 1, Basis::cosine}}))
                              .fitted_by(FitRule::least_squares(IndexRule::up_to(4)));
    return !unless_dependent([&] { return fit(design, std::vector{1.0, 2.0, 4.0}); });
  };
  const auto fast_fit = [](const Design& design, const auto& values) { return fast::fit(design, values); };
  const auto exact_fit = [](const Design& design, const auto& values) {
    return reference::fit(design, values);
  };
  for (const double distance : {1e-3, 1.1e-7, 0.9e-7, 1e-12, 0x1.2p-64, 0x0.ep-64, 1e-300, 0.0}) {
    CAPTURE(distance);
    CHECK(refuses(distance, fast_fit) == (distance < 1e-7));
    CHECK(refuses(distance, exact_fit) == (distance < 0x1p-64));
  }
}

TEST_CASE("A polynomial in the span of independent terms comes back from its values") {
  int solved = 0;
  check_property(50, squares_range, [&](const Instance& instance) {
    check_on(any_domain(instance), instance.dimension(), [&](const Domain& domain) {
      const Design design = shifted_design(instance, domain);
      const FitRule rule = rule_of_squares(design, instance.seed);
      const Model known = model_with(design, rule, reference::index_set(design, rule.terms()), instance);
      std::vector<double> values;
      for (const reference::Enclosure& value :
           reference::evaluate(known, points(design, 0, design.point_count()), 20))
        values.push_back(value.value().to_double());
      values = with_failed_runs(values, design, instance.seed);
      const Conditioning matrix(design, known.index_set(), values);
      if (matrix.least_from < 1e-7 * refusal_margin) return;
      ++solved;
      // The points and the values were rounded.
      const Interval of_data = (point_rounding_tolerance(known) + ldexp(mass_in_box(known), -52)) /
                               Interval(matrix.least_from, 64);
      expect_coefficients(reference::fit(design, values, rule), exact_coefficients_of(known),
                          of_data + ldexp(mass_in_box(known), -52));
      expect_coefficients(fast::fit(design, values, rule), exact_coefficients_of(known),
                          of_data + solution_tolerance(known, values, matrix));
    });
  });
  CHECK(solved > 25);
}

TEST_CASE("The adaptive fit is least squares on the terms that it chose") {
  std::size_t most_terms = 0;
  check_property(60, {.most_points = 90, .most_dimension = 4}, [&](const Instance& instance) {
    check_on(any_domain(instance), instance.dimension(), [&](const Domain& domain) {
      const Design design =
          shifted_design(instance, domain).with_test_points({instance.size % 2 * 5, instance.seed});
      // Noise gives it few terms, and a test function many.
      const std::vector<double> values = with_failed_runs(
          instance.size % 3 == 0 ? instance.values(static_cast<std::size_t>(design.point_count()))
                                 : fast::sample(instance.function, design),
          design, instance.seed);
      const Model found = fast::fit(design, values, IndexRule::adaptive());
      most_terms = std::max(most_terms, found.term_count());
      if (is_mean_of_test_values(found, values)) return;
      const Conditioning matrix(design, found.index_set(), values);
      expect(matrix.least_to > 1e-7 / refusal_margin, "the terms are independent");
      expect_coefficients(found, reference::least_squares(design, values, found.index_set(), 20),
                          solution_tolerance(found, values, matrix));
    });
  });
  CHECK(most_terms > 20);
}

TEST_CASE("Both engines approximate on a design by the rule that it records") {
  const Design plain(Space(2, Weights(Rational(1, 2)), 2), Lattice(13, {1, 5}), {0.3, 0.9});
  const Design twice = plain.with_shifts({{0.3, 0.9}, {0.05, 0.41}}).with_test_points({4, 1});
  for (const Design& design : {plain, twice.fitted_by(FitRule::kernel()),
                               twice.fitted_by(FitRule::least_squares(IndexRule::up_to(64)))}) {
    const std::vector<double> samples = fast::sample(TestFunction::f1, design);
    std::vector<double> visited;
    const Model found = fast::approximate(
        [&](std::span<const double> x) {
          visited.insert(visited.end(), x.begin(), x.end());
          return samples.at(visited.size() / 2 - 1);
        },
        design);
    const reference::Approximation known = reference::approximate(TestFunction::f1, design);
    CHECK(visited == points(design, 0, design.point_count()));
    CHECK(found.estimator() == design.fit_rule().value_or(FitRule::lattice_rule()).estimator());
    CHECK(known.model.estimator() == found.estimator());
    CHECK_NOTHROW(expect_promised_accuracy(fast::l2_error(TestFunction::f1, found), known.l2_error.interval(),
                                           "the error"));
  }
}

TEST_CASE("The engines agree on the estimate of the error") {
  int estimated = 0;
  check_property(60, {.most_points = 30, .most_dimension = 3}, [&](const Instance& instance) {
    check_on(any_domain(instance), instance.dimension(), [&](const Domain& domain) {
      const auto count = static_cast<Residue>(2 + instance.seed % 9);
      const Design design = shifted_design(instance, domain).with_test_points({count, instance.seed});
      const std::vector<double> values = with_failed_runs(
          instance.values(static_cast<std::size_t>(design.point_count())), design, instance.seed);
      const FitRule rule = rule_of_squares(design, instance.seed);
      const auto found = unless_dependent([&] { return fast::fit(design, values, rule); });
      if (!found) return;
      estimated += found->diagnostics().error ? 1 : 0;
      estimates_agree(*found, reference::fit(design, values, rule), values);
    });
  });
  CHECK(estimated > 20);
}

}  // namespace randlat::testing
