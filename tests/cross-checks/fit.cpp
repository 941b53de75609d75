#include "reference/approximation/fit.hpp"

#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "randlat/fast.hpp"
#include "reference/lattice/decay.hpp"
#include "support/catch.hpp"

namespace randlat::testing {
namespace {

using reference::Interval;

constexpr Range fit_range{.most_points = 150, .most_dimension = 4};

std::vector<double> values_at_points(const Instance& instance, std::uint64_t salt = 0) {
  return instance.values(static_cast<std::size_t>(instance.size), salt);
}

/// |mean| + Σ 2·(|re| + |im|), which bounds the model.
Interval coefficient_mass(const Model& model) {
  Interval mass;
  for (const double part : flat_coefficients(model)) mass += 2 * abs(Interval(part, 64));
  return mass;
}

void coefficients_agree(const Instance& instance) {
  const std::vector<double> values = values_at_points(instance);
  const Model model = fast::fit(instance.design(), values, instance.rule(200));
  const reference::Coefficients known =
      reference::coefficients(instance.design(), values, model.index_set(), 20);
  const Interval tolerance = coefficient_tolerance(values);
  expect_within(WideDouble(model.mean()), known.mean.interval(), tolerance, "the mean");
  for (std::size_t i = 0; i < known.pairs.size(); ++i) {
    const std::complex<double> c = model.coefficients()[i];
    expect_within(WideDouble(c.real()), known.pairs[i].re.interval(), tolerance, "a real part");
    expect_within(WideDouble(c.imag()), known.pairs[i].im.interval(), tolerance, "an imaginary part");
  }
}

}  // namespace

TEST_CASE("The engines agree on the coefficients") { check_property(50, fit_range, coefficients_agree); }

TEST_CASE("The engines fit the same model under order weights") {
  check_property(20, {.most_points = 64, .most_dimension = 4, .has_order_weights = true},
                 [](const Instance& instance) {
                   coefficients_agree(instance);
                   const std::vector<double> values = values_at_points(instance);
                   expect(fast::fit(instance.design(), values, instance.rule(200)).index_set() ==
                              reference::fit(instance.design(), values, instance.rule(200)).index_set(),
                          "the index sets are equal");
                 });
}

TEST_CASE("The engines agree on the coefficients at more points", "[slow]") {
  check_property(5, {.least_points = 300, .most_points = 1500, .most_dimension = 30}, coefficients_agree);
}

TEST_CASE("The engines agree on a model's values") {
  check_property(30, fit_range, [](const Instance& instance) {
    const Model model = fast::fit(instance.design(), values_at_points(instance), instance.rule(200));
    const std::vector<double> x = instance.values(3 * instance.dimension(), 7);
    const std::vector<double> found = fast::evaluate(model, x);
    const std::vector<reference::Enclosure> known = reference::evaluate(model, x, 20);
    // Summing n terms loses at most n·u of their mass. A wave that is built up by products errs by a few u
    // for each unit of Σ|h_j|.
    std::size_t roundings = 0;
    for (const reference::Frequency& h :
         reference::all_frequencies(model.index_set(), instance.dimension())) {
      std::size_t length = 1;
      for (const std::int64_t entry : h) length += static_cast<std::size_t>(std::abs(entry));
      roundings = std::max(roundings, model.index_set().size() + 8 * length);
    }
    expect(found.size() == known.size(), "there is one value a point");
    for (std::size_t i = 0; i < known.size(); ++i) {
      expect_within(WideDouble(found[i]), known[i].interval(),
                    ldexp(coefficient_mass(model) * roundings, -53), "a value");
    }
  });
}

TEST_CASE("The engines agree on a model's statistics") {
  check_property(30, fit_range, [](const Instance& instance) {
    const Model model = fast::fit(instance.design(), values_at_points(instance), instance.rule(200));
    const fast::Statistics found = fast::statistics(model);
    const reference::Statistics known = reference::statistics(model);
    // A quotient of two sums of n positive terms.
    const Interval relative = ldexp(Interval(2 * model.index_set().size() + 4, 64), -53);
    expect_within(WideDouble(found.mean), known.mean.interval(), {}, "the mean");
    expect_within(found.variance, known.variance.interval(), relative * known.variance.interval(),
                  "the variance");
    for (std::size_t j = 0; j < instance.dimension(); ++j) {
      const Interval& first = known.sobol_first[j].interval();
      const Interval& total = known.sobol_total[j].interval();
      expect_within(WideDouble(found.sobol_first[j]), first, relative * first, "a first-order index");
      expect_within(WideDouble(found.sobol_total[j]), total, relative * total, "a total index");
    }
  });
}

TEST_CASE("The fit is linear") {
  check_property(30, fit_range, [](const Instance& instance) {
    const IndexRule rule = instance.rule(200);
    const auto fitted = [&](const std::vector<double>& values) {
      return flat_coefficients(fast::fit(instance.design(), values, rule));
    };
    const std::vector<double> f = values_at_points(instance, 1);
    const std::vector<double> g = values_at_points(instance, 2);
    std::vector<double> mixed(f.size());
    for (std::size_t k = 0; k < f.size(); ++k) mixed[k] = 2 * f[k] - g[k];
    const std::vector<double> of_f = fitted(f);
    const std::vector<double> of_g = fitted(g);
    const std::vector<double> of_mixed = fitted(mixed);
    // Three fits, and the rounding of the mixed values, which is less than one more.
    const Interval tolerance =
        2 * coefficient_tolerance(f) + coefficient_tolerance(g) + 2 * coefficient_tolerance(mixed);
    for (std::size_t i = 0; i < of_f.size(); ++i) {
      expect_within(WideDouble(of_mixed[i]), 2 * Interval(of_f[i], 128) - Interval(of_g[i], 128), tolerance,
                    "a coefficient");
    }
  });
}

TEST_CASE("The fit reproduces a polynomial on an index set without collisions") {
  check_property(20, {.most_points = 50, .most_dimension = 4}, [](const Instance& instance) {
    const Design design = instance.design();
    const IndexSet frequencies = reference::index_set(design, IndexRule::distinct());
    const std::vector<double> parts = instance.values(frequencies.size());
    std::vector<double> samples;
    samples.reserve(static_cast<std::size_t>(instance.size));
    for (Residue k = 0; k < instance.size; ++k) {
      std::vector<Rational> x = reference::exact_shift(design);
      for (std::size_t j = 0; j < x.size(); ++j) x[j] += Rational(k * design.lattice().z()[j], instance.size);
      Interval value(parts[0], 100);
      for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
        const reference::Complex c{Interval(parts[2 * i + 1], 100), Interval(parts[2 * i + 2], 100)};
        value += 2 * (c * reference::phase(reference::dot(frequencies.pair(i), x), 100)).re;
      }
      samples.push_back(to_double(value));
    }
    const Interval tolerance =
        2 * coefficient_tolerance(samples);  // the fit, and the rounding of the samples
    for (const Model& model : {fast::fit(design, samples, IndexRule::distinct()),
                               reference::fit(design, samples, IndexRule::distinct())}) {
      const std::vector<double> found = flat_coefficients(model);
      expect(found.size() == parts.size(), "the index set is the polynomial's");
      for (std::size_t i = 0; i < parts.size(); ++i) {
        expect_within(WideDouble(found[i]), Interval(parts[i], 128), tolerance, "a coefficient");
      }
    }
  });
}

}  // namespace randlat::testing
