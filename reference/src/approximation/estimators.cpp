// `fit`, `approximate` and `l2_error` choose among the estimators.

#include "reference/approximation/estimators.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "approximation/basis.hpp"
#include "approximation/interpolant.hpp"
#include "approximation/least_squares.hpp"
#include "approximation/values.hpp"
#include "core/fit_rule.hpp"
#include "core/guard.hpp"
#include "core/model_access.hpp"
#include "numbers/blocks.hpp"
#include "reference/approximation/error_estimate.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::reference {
namespace {

void require_periodic_bases(const Design& design) {
  if (design.domain().is_periodic()) return;
  throw Error(
      "the L2 error of a test function has a closed form under the basis fourier alone: estimate it from "
      "test points");
}

/// Where the digits of an L2 error start to count. It can be exactly 0 only if f is constant.
Interval error_floor(TestFunction f, const Space& space, int digits) {
  bool is_constant = f == TestFunction::fading;
  for (std::size_t j = 0; is_constant && j < space.dimension(); ++j) is_constant = has_zero_weight(space, j);
  return is_constant ? floor_below(Interval(1, 64), digits) : Interval();
}

Model model_with_terms(const Design& design, const FitRule& rule, IndexSet terms, const Spectrum& spectrum) {
  std::vector<std::complex<double>> coefficients;
  coefficients.reserve(spectrum.pairs.size());
  for (const Complex& c : spectrum.pairs) coefficients.emplace_back(rounded(c.re), rounded(c.im));
  return {design, rule, std::move(terms), rounded(spectrum.mean), std::move(coefficients)};
}

Model interpolant_model(const Nodes& nodes, std::vector<double> values, const Interval& mean) {
  Model model = ModelAccess::interpolant(nodes.design, std::move(values), rounded(mean));
  ModelAccess::record(model, {.unmet_conditions = nodes.range.defect()});
  return model;
}

Model fit_by_lattice_rule(const Design& design, std::span<const double> values, const FitRule& rule,
                          const Execution& execution) {
  if (design.domain().is_periodic()) return lattice_rule_model(design, values, rule.terms(), execution);
  constexpr int digits = model_digits + 8;  // a term sums fewer than 10^8 coefficients
  require_feasible_sums(design.space(), design.lattice().modulus(), design.max_points(), rule.terms(),
                        bits_for(digits));
  const IndexSet frequencies =
      index_set(design.space(), threshold(rule.terms(), design.space().alpha(), design.max_points()));
  const Coefficients of_waves = coefficients(design, values, frequencies, digits, execution);
  return model_with_terms(design, rule, terms_among(design.domain(), frequencies),
                          folded_spectrum(design.domain(), frequencies, of_waves));
}

Model fit_by_least_squares(const Design& design, std::span<const double> values, const FitRule& rule,
                           const Execution& execution) {
  IndexSet terms = index_set(design, rule.terms());
  const Spectrum spectrum = certified_least_squares(design, values, terms, model_digits, execution);
  return model_with_terms(design, rule, std::move(terms), spectrum);
}

Model fit_by_kernel(const Design& design, std::span<const double> values, const Execution& execution) {
  const Nodes nodes(design, model_digits);
  const Interval largest = largest_magnitude(exact_values(values));
  Interval mean;
  with_interpolant(nodes, values, "the mean", 0, execution, [&](const Interpolant& interpolant) {
    mean = interpolant.mean();
    return has_digits(mean, model_digits, largest);
  });
  return interpolant_model(nodes, {values.begin(), values.end()}, mean);
}

Approximation approximate_by_least_squares(TestFunction f, const Design& design, const FitRule& rule,
                                           int digits, const Execution& execution) {
  const Space& space = design.space();
  IndexSet terms = index_set(design, rule.terms());
  const Bits first_bits = approximation_bits(digits) + error_lost_bits(f, space);
  require_feasible_least_squares(static_cast<double>(std::min(terms.size(), lattice_size(design))),
                                 static_cast<double>(lattice_size(design)), space.dimension(), first_bits);
  std::vector<std::size_t> rows(lattice_size(design));
  std::iota(rows.begin(), rows.end(), 0);
  std::optional<Spectrum> spectrum;
  Statistics summary;
  Interval error;
  raise_precision(first_bits, "the L2 error or the variance", [&](Bits bits) {
    const std::vector<Interval> values = lattice_samples(f, design, bits, silent(execution));
    spectrum = least_squares_spectrum(design, terms, rows, values, bits, execution);
    if (!spectrum) return false;
    const Interval largest = largest_magnitude(values);
    summary = statistics_of(terms, *spectrum, space.dimension(), digits);
    error = sqrt(squared_l2_error(f, space, terms, *spectrum, bits));
    return has_digits(error, digits, error_floor(f, space, digits)) &&
           has_digits(*spectrum, model_digits, largest) && statistics_have_digits(summary, digits, largest);
  });
  return {model_with_terms(design, rule, std::move(terms), *spectrum),
          std::move(summary),
          {std::move(error), digits}};
}

Approximation approximate_by_kernel(TestFunction f, const Design& design, int digits,
                                    const Execution& execution) {
  const Space& space = design.space();
  const Nodes nodes(design, std::max(digits, model_digits));
  std::vector<Interval> values;
  Statistics summary;
  Interval error;
  raise_precision(nodes.bits + error_lost_bits(f, space), "the L2 error or the variance", [&](Bits bits) {
    values = lattice_samples(f, design, bits, silent(execution));
    const std::optional<Interpolant> interpolant = Interpolant::solve(nodes, values, bits, execution);
    if (!interpolant) return false;
    const Interval largest = largest_magnitude(values);
    summary = interpolant->statistics(digits, silent(execution));
    if (!statistics_have_digits(summary, digits, largest)) return false;
    error = sqrt(interpolant->squared_l2_error(f, silent(execution)));
    return has_digits(error, digits, error_floor(f, space, digits)) &&
           has_digits(summary.mean.interval(), model_digits, largest);
  });
  std::vector<double> samples(values.size());
  std::ranges::transform(values, samples.begin(), rounded);
  Model model = interpolant_model(nodes, std::move(samples), summary.mean.interval());
  return {std::move(model), std::move(summary), {std::move(error), digits}};
}

Approximation approximate_on_lattice(TestFunction f, const Design& design, const FitRule& rule, int digits,
                                     const Execution& execution) {
  if (rule.estimator() == Estimator::kernel) return approximate_by_kernel(f, design, digits, execution);
  if (rule.estimator() == Estimator::least_squares)
    return approximate_by_least_squares(f, design, rule, digits, execution);
  return lattice_rule_approximation(f, design, rule.terms(), digits, execution);
}

Model fit_on_lattice(const Design& design, std::span<const double> values, const FitRule& rule,
                     const Execution& execution) {
  if (rule.estimator() == Estimator::kernel) return fit_by_kernel(design, values, execution);
  if (rule.estimator() == Estimator::least_squares)
    return fit_by_least_squares(design, values, rule, execution);
  return fit_by_lattice_rule(design, values, rule, execution);
}

void record_tests(Model& model, std::size_t left_out, std::span<const double> test_values,
                  const Execution& execution) {
  ModelAccess::record(model, {left_out, model.diagnostics().unmet_conditions,
                              estimate_error(model, test_values, silent(execution))});
}

}  // namespace

void require_feasible_fit(const Space& space, Residue max_points, const FitRule& rule, std::size_t shifts,
                          int digits, const Domain& domain) {
  require_fixed_terms(rule.terms());
  if (rule.estimator() == Estimator::lattice_rule) {
    require_feasible_fit(space, max_points, rule.terms(), digits);
  } else if (rule.estimator() == Estimator::kernel) {
    require_feasible_interpolation(space, max_points, shifts, approximation_bits(digits));
  } else {
    const double points = static_cast<double>(shifts) * static_cast<double>(max_points);
    const auto pairs = static_cast<double>(
        rule.terms().kind() == IndexRule::Kind::distinct
            ? static_cast<std::size_t>(max_points / 2)
            : estimate_pair_count(space, threshold(rule.terms(), space.alpha(), max_points)));
    // Under even bases the pairs do not tell how many terms there are.
    require_feasible_least_squares(domain.is_periodic() ? std::min(2 * pairs + 1, points) : 1, points,
                                   space.dimension(), least_squares_bits(digits));
  }
}

Model fit(const Design& design, std::span<const double> values, const FitRule& rule,
          const Execution& execution) {
  return guarded([&] {
    require_applicable(rule, design);
    require_fixed_terms(rule.terms());
    require_values(design, values, rule.estimator());
    Model model = fit_on_lattice(design, values.first(lattice_size(design)), rule, execution);
    const auto failed = std::ranges::count_if(values, [](double x) { return std::isnan(x); });
    record_tests(model, static_cast<std::size_t>(failed), values.subspan(lattice_size(design)), execution);
    return model;
  });
}

Model fit(const Design& design, std::span<const double> values, const IndexRule& rule,
          const Execution& execution) {
  return fit(design, values, implied_by(rule), execution);
}

Model fit(const Design& design, std::span<const double> values) {
  return fit(design, values, design.fit_rule().value_or(FitRule::lattice_rule()));
}

Approximation approximate(TestFunction f, const Design& design, const FitRule& rule, int digits,
                          const Execution& execution) {
  return guarded([&] {
    require_applicable(rule, design);
    require_fixed_terms(rule.terms());
    require_periodic_bases(design);
    bits_for(digits);  // checks their number
    Approximation result = approximate_on_lattice(f, design, rule, digits, execution);
    if (design.test_points().count > 0) {
      const auto sampler = [&](Bits bits) { return test_samples(f, design, bits, silent(execution)); };
      record_tests(result.model, 0, rounded_samples(f, design.space(), sampler), execution);
    }
    return result;
  });
}

Approximation approximate(TestFunction f, const Design& design, const IndexRule& rule, int digits,
                          const Execution& execution) {
  return approximate(f, design, implied_by(rule), digits, execution);
}

Approximation approximate(TestFunction f, const Design& design) {
  return approximate(f, design, design.fit_rule().value_or(FitRule::lattice_rule()));
}

Enclosure l2_error(TestFunction f, const Model& model, int digits, const Execution& execution) {
  return guarded([&]() -> Enclosure {
    require_periodic_bases(model.design());
    if (model.estimator() != Estimator::kernel) return polynomial_l2_error(f, model, digits, execution);
    const Space& space = model.design().space();
    Interval error;
    with_interpolant(Nodes(model.design(), digits), model.values(), "the L2 error", error_lost_bits(f, space),
                     execution, [&](const Interpolant& interpolant) {
                       error = sqrt(interpolant.squared_l2_error(f, silent(execution)));
                       return has_digits(error, digits, error_floor(f, space, digits));
                     });
    return {std::move(error), digits};
  });
}

}  // namespace randlat::reference
