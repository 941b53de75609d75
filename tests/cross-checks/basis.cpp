// Models on boxes: their values and moments, and the lattice rule.

#include "core/basis.hpp"

#include <set>

#include "cross-checks/domains.hpp"
#include "cross-checks/expect.hpp"
#include "randlat/fast.hpp"
#include "randlat/random_stream.hpp"
#include "randlat/reference.hpp"
#include "support/catch.hpp"

namespace randlat::testing {
namespace {

using reference::Interval;

constexpr Range three_coordinates{.most_points = 40, .least_dimension = 3, .most_dimension = 3};

/// Up to `count` terms of any shape, whose entries are at most `highest` in size.
Model scattered_model(const Instance& instance, const Domain& domain, std::size_t count,
                      std::uint64_t highest, std::int32_t step = 1) {
  RandomStream stream(instance.seed, 101);
  std::set<std::vector<std::int32_t>> seen;
  IndexSet terms;
  for (std::size_t i = 0; i < count; ++i) {
    std::vector<std::int32_t> dense(instance.dimension());
    std::vector<FrequencyEntry> term;
    for (std::uint32_t j = 0; j < dense.size(); ++j) {
      if (stream.below(3) == 0) continue;
      dense[j] = step * static_cast<std::int32_t>(1 + stream.below(highest));
      const bool has_free_sign =
          domain.variable(j).basis == Basis::fourier && has_fourier_entry(domain, term);
      if (stream.below(2) == 0 && has_free_sign) dense[j] *= -1;
      term.push_back({j, dense[j]});
    }
    if (!term.empty() && seen.insert(dense).second) terms.add_pair(term);
  }
  return model_with(instance.design().on(domain), FitRule::least_squares(), terms, instance);
}

/// Points whose coordinates lie inside, on a face, next to one, in the middle, or just outside.
std::vector<double> points_around(const Domain& domain, const Instance& instance, std::size_t count) {
  RandomStream stream(instance.seed, 102);
  std::vector<double> x;
  while (x.size() < count * instance.dimension()) {
    const Variable& variable = domain.variable(x.size() % instance.dimension());
    const std::vector<double> choices{stream.unit(), stream.unit(), stream.unit(), 0,     1,
                                      0.5,           1e-12,         1 - 1e-12,     -1e-5, 1 + 1e-5};
    x.push_back(variable.low + (variable.high - variable.low) * choices[stream.below(choices.size())]);
  }
  return x;
}

void values_on_box_agree(const Model& model, const Instance& instance) {
  const std::size_t dimension = instance.dimension();
  const std::vector<double> x = points_around(model.design().domain(), instance, 3);
  const std::vector<double> found = fast::evaluate(model, x);
  const std::vector<reference::Enclosure> known = reference::evaluate(model, x, 20);
  expect(found.size() == 3 && known.size() == 3, "there is one value a point");
  for (std::size_t i = 0; i < known.size(); ++i) {
    expect_within(WideDouble(found[i]), known[i].interval(),
                  value_tolerance(model, std::span(x).subspan(i * dimension, dimension)), "a value");
  }
}

void moments_on_box_agree(const Model& model) {
  const fast::Statistics found = fast::statistics(model);
  const reference::Statistics known = reference::statistics(model, 25);
  const std::size_t dimension = model.design().space().dimension();
  const Interval roundings = ldexp(Interval(model.index_set().pair_count() + 16 * dimension, 64), -53);
  expect_within(WideDouble(found.mean), known.mean.interval(), roundings * mass_in_box(model), "the mean");

  // Each part of the variance sums products of two coefficients and a covariance of at most 1.
  const Model varying(model.design(), FitRule::least_squares(), model.index_set(), 0, model.coefficients());
  const Interval tolerance = roundings * square(mass_in_box(varying));
  const Interval& variance = known.variance.interval();
  expect_within(found.variance, variance, tolerance, "the variance");
  const Interval of_index = is_zero(variance) ? variance : 2 * tolerance / variance;
  for (std::size_t j = 0; j < dimension; ++j) {
    expect_within(WideDouble(found.sobol_first[j]), known.sobol_first[j].interval(), of_index,
                  "a first-order index");
    expect_within(WideDouble(found.sobol_total[j]), known.sobol_total[j].interval(), of_index,
                  "a total index");
  }
}

void lattice_rules_on_box_agree(const Instance& instance, const Domain& domain) {
  const Design design = instance.design().on(domain);
  const IndexRule rule = rule_within(instance.design(), 60);
  const std::vector<double> values = instance.values(static_cast<std::size_t>(instance.size));
  const Model found = fast::fit(design, values, rule);
  const Model known = reference::fit(design, values, rule);
  expect(found.index_set() == known.index_set(), "the terms are equal");
  // The reference's rounding to doubles is less than one more.
  const Interval of_wave = 2 * coefficient_tolerance(values);
  expect_within(WideDouble(found.constant()), Interval(known.constant(), 64), of_wave, "the constant");
  for (std::size_t i = 0; i < known.coefficients().size(); ++i) {
    // A term with m entries sums at most 2^m waves.
    const Interval tolerance = ldexp(of_wave, std::ssize(known.index_set().pair(i)));
    const std::complex<double> c = found.coefficients()[i];
    expect_within(WideDouble(c.real()), Interval(known.coefficients()[i].real(), 64), tolerance,
                  "a real part");
    expect_within(WideDouble(c.imag()), Interval(known.coefficients()[i].imag(), 64), tolerance,
                  "an imaginary part");
  }
}

}  // namespace

TEST_CASE("The engines agree on a model's values under every mixture of bases") {
  check_property(3, three_coordinates, [](const Instance& instance) {
    check_on_all_bases(instance, [&](const Domain& domain) {
      values_on_box_agree(scattered_model(instance, domain, 12, 6), instance);
    });
  });
  check_property(30, {}, [](const Instance& instance) {
    check_on(any_domain(instance), instance.dimension(), [&](const Domain& domain) {
      values_on_box_agree(scattered_model(instance, domain, 1 + instance.seed % 8, 400), instance);
    });
  });
}

TEST_CASE("The engines agree on moments and indices under every mixture of bases") {
  check_property(3, three_coordinates, [](const Instance& instance) {
    check_on_all_bases(instance, [&](const Domain& domain) {
      moments_on_box_agree(scattered_model(instance, domain, 40, 4));
    });
  });
  check_property(40, {}, [](const Instance& instance) {
    check_on(any_domain(instance), instance.dimension(), [&](const Domain& domain) {
      const std::uint64_t highest = instance.size % 2 == 0 ? 2 : 1000;
      moments_on_box_agree(scattered_model(instance, domain, instance.seed % 30, highest));
    });
  });
}

TEST_CASE("The engines agree on the moments of so many even degrees that Legendre's basis is quicker") {
  check_property(3, {.most_dimension = 2}, [](const Instance& instance) {
    const std::uint64_t highest = instance.dimension() == 1 ? 220 : 15;
    moments_on_box_agree(scattered_model(instance, Domain(std::vector<Variable>(1)), 900, highest, 2));
  });
}

TEST_CASE("The engines agree on the lattice rule under every mixture of bases") {
  check_property(3, three_coordinates, [](const Instance& instance) {
    check_on_all_bases(instance, [&](const Domain& domain) { lattice_rules_on_box_agree(instance, domain); });
  });
  check_property(30, {.most_points = 150, .most_dimension = 4, .has_order_weights = true},
                 [](const Instance& instance) {
                   check_on(any_domain(instance), instance.dimension(),
                            [&](const Domain& domain) { lattice_rules_on_box_agree(instance, domain); });
                 });
}

TEST_CASE("The engines sample a test function alike on a box, at several shifts and at test points") {
  check_property(20, {.most_points = 20, .most_dimension = 3}, [](const Instance& instance) {
    check_on(any_domain(instance), instance.dimension(), [&](const Domain& domain) {
      const std::size_t dimension = instance.dimension();
      const Design design = instance.design()
                                .on(domain)
                                .with_shifts({instance.design().shift(), std::vector(dimension, 0.1234567)})
                                .with_test_points({3, instance.seed});
      const std::vector<double> found = fast::sample(instance.function, design);
      const std::vector<double> known = reference::sample(instance.function, design);
      expect(found.size() == known.size(), "there is one value a point");
      // A factor is below 2.1 and its slope below 7. A test point is rounded within a range whose ends are up
      // to 71 times its width.
      const Interval tolerance(static_cast<double>(dimension) * std::pow(2.1, dimension) * 7 * 80 * 0x1p-53,
                               64);
      for (std::size_t i = 0; i < known.size(); ++i)
        expect_within(WideDouble(found[i]), Interval(known[i], 64), tolerance, "a sample");
    });
  });
}

}  // namespace randlat::testing
