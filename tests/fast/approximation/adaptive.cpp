#include <functional>
#include <numeric>

#include "fast/approximation/models.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

namespace {

using Point = std::span<const double>;

Design design_for(Residue budget, std::size_t dimension, std::uint64_t seed, const Domain& domain) {
  return fast::construct(Budget{budget, domain, dimension, seed}).design;
}

Domain unit_box() { return Domain(std::vector<Variable>(1)); }

std::vector<double> values_of(const fast::Function& f, const Design& design) {
  const std::vector<double> x = all_points(design);
  const std::size_t dimension = design.space().dimension();
  std::vector<double> values;
  for (std::size_t row = 0; row < x.size(); row += dimension)
    values.push_back(f(std::span(x).subspan(row, dimension)));
  return values;
}

/// On 2000 uniform points that the fit has not seen.
double true_error(const fast::Function& f, const Model& model) {
  const Design others = model.design().with_test_points({2000, 99, 99});
  const std::vector<double> x = points(others, others.point_count() - 2000, others.point_count());
  const std::vector<double> fitted = fast::evaluate(model, x);
  const std::size_t dimension = others.space().dimension();
  double squares = 0;
  for (std::size_t i = 0; i < fitted.size(); ++i)
    squares += std::pow(f(std::span(x).subspan(i * dimension, dimension)) - fitted[i], 2);
  return std::sqrt(squares / 2000);
}

double smooth_ratio(Point x) { return std::exp(x[0] * x[1]) / (2 + x[2] + x[3] / 4); }

}  // namespace

TEST_CASE("the adaptive fit finds a sparse polynomial on every mix of bases") {
  std::uint64_t seed = 0;
  for (const Domain& box : all_boxes()) {
    const auto imaginary = [&](FrequencyView term) { return has_frequency(box, term) ? 0.25 : 0; };
    const std::vector<std::vector<FrequencyEntry>> terms{
        {{0, 1}}, {{1, 2}}, {{2, 7}}, {{0, 1}, {1, 1}}, {{0, 2}, {2, 1}}, {{0, 1}, {1, 1}, {2, 1}}};
    std::vector<std::complex<double>> coefficients;
    coefficients.reserve(terms.size());
    for (const std::vector<FrequencyEntry>& term : terms)
      coefficients.emplace_back(1 / static_cast<double>(1 + coefficients.size()), imaginary(term));
    const Model known = model_of(box, 3, terms, 3, coefficients);
    const fast::Function f = [&](Point x) { return literal_values(known, x)[0]; };
    // On one shift, two frequencies of one residue cannot be told apart.
    const Design design = box.is_periodic() ? design_on(box, 3, 167, 2) : design_for(400, 3, ++seed, box);
    CAPTURE(seed);
    CHECK(true_error(f, fast::fit(design, values_of(f, design), FitRule::least_squares())) < 1e-12);
  }
}

TEST_CASE("a wave that the lattice takes for a lower one shows in the estimate") {
  const Design design = design_for(400, 3, 1, Domain());
  REQUIRE(design.lattice().z()[0] == 1);
  const auto frequency = static_cast<double>(design.lattice().z()[1]);
  const fast::Function f = [&](Point x) { return std::cos(2 * std::numbers::pi * frequency * x[0]); };
  const Model model = fast::fit(design, values_of(f, design));
  CHECK(model.diagnostics().error.value_or(ErrorEstimate{}).relative_error > 0.9);
}

TEST_CASE("a linear function comes back from the fewest values, whatever the seed") {
  const std::size_t dimension = GENERATE(1U, 10U, 20U);
  const fast::Function f = [](Point x) { return std::accumulate(x.begin(), x.end(), 1.0); };
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    CAPTURE(dimension, seed);
    const Model model =
        fast::approximate(f, Budget{24 + 3 * static_cast<Residue>(dimension), unit_box(), dimension, seed});
    CHECK(model.term_count() == dimension + 1);
    CHECK(true_error(f, model) < 1e-12);
  }
}

TEST_CASE("terms that nearly alias each other on the lattice are both found") {
  // Each axis needs some 60 degrees, so waves of different axes share residues.
  const fast::Function f = [](Point x) {
    return std::exp(-2 / std::pow(x[0], 1.75)) + std::exp(-2 / std::pow(x[1], 1.5)) +
           std::exp(-2 / std::pow(x[2], 1.25));
  };
  for (std::uint64_t seed = 1; seed <= 8; ++seed) {
    CAPTURE(seed);
    CHECK(true_error(f, fast::approximate(f, Budget{1100, unit_box(), 3, seed})) < 1e-8);
  }
}

TEST_CASE("the adaptive fit improves with the budget, and its estimate follows the truth") {
  double former = 1;
  for (const Residue budget : {60, 250, 1000}) {
    CAPTURE(budget);
    const Model model = fast::approximate(smooth_ratio, Budget{budget, unit_box(), 4, 1});
    const double error = true_error(smooth_ratio, model);
    const double estimate = model.diagnostics().error.value_or(ErrorEstimate{}).l2_error;
    CHECK(error < former / 10);
    CHECK((estimate > error / 3 && estimate < 3 * error));
    former = error;
  }
}

TEST_CASE("the adaptive fit goes on without failed runs, and on several shifts") {
  const Design design = GENERATE(design_for(500, 4, 2, unit_box()), design_on(unit_box(), 4, 127, 4));
  std::vector<double> values = values_of(smooth_ratio, design);
  for (std::size_t k = 3; k < 400; k += 20) values[k] = std::numeric_limits<double>::quiet_NaN();
  const Model model = fast::fit(design, values, FitRule::least_squares());
  CHECK(model.diagnostics().left_out == 20);
  CHECK(true_error(smooth_ratio, model) < 1e-4);
}

TEST_CASE("the adaptive fit does not depend on the threads, or on a scale by a power of two") {
  const Design design = design_for(300, 4, 3, unit_box());
  std::vector<double> values = values_of(smooth_ratio, design);
  const Model model = fast::fit(design, values, FitRule::least_squares(), Execution{1});
  CHECK(fast::fit(design, values, FitRule::least_squares(), Execution{3}).coefficients() ==
        model.coefficients());
  const double scale = GENERATE(0x1p-900, 0x1p900);
  for (double& value : values) value *= scale;
  std::vector<std::complex<double>> coefficients = fast::fit(design, values).coefficients();
  for (std::complex<double>& coefficient : coefficients) coefficient /= scale;
  CHECK(coefficients == model.coefficients());
}

TEST_CASE("a constant gets no terms, and noise gets few") {
  const Design design = design_for(600, 5, 4, unit_box());
  std::vector<double> values(static_cast<std::size_t>(design.point_count()), 0.1);
  const Model constant = fast::fit(design, values);
  CHECK(constant.term_count() == 1);
  CHECK(constant.mean() == 0.1);
  RandomStream stream(8, 0);
  for (double& value : values) value = stream.unit();
  CHECK(fast::fit(design, values).term_count() < 10);
}

TEST_CASE("a peak in a corner does not give the mean of the crowded points") {
  const fast::Function f = [](Point x) {
    return std::pow(1 + 5 * std::accumulate(x.begin(), x.end(), 0.0), -7);
  };
  const Design design = design_for(1100, 6, 1, unit_box());
  const std::vector<double> values = values_of(f, design);
  const auto tests = std::span(values).last(static_cast<std::size_t>(design.test_points().count));
  const Model model = fast::fit(design, values);
  CHECK(model.term_count() == 1);
  CHECK(model.mean() ==
        Approx(std::accumulate(tests.begin(), tests.end(), 0.0) / static_cast<double>(tests.size())));
}
