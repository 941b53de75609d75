// Section 6: the test functions and the formula for the error, against quadrature.
// A factor g of f1 or f2 is a quadratic, or a quadratic times a sine, so |g^(m)| ≤ 2·11^m between its kinks.
// By Leibniz's rule, sizes multiply and rates add in a product; e^{2πihx} has size 1 and a rate below 7|h|.

#include <fmt/format.h>

#include <algorithm>

#include "judging/hypotheses.hpp"
#include "judging/proof_quantities.hpp"
#include "judging/quadrature.hpp"
#include "reference/approximation/fit.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/approximation/test_function.hpp"
#include "survey/generator.hpp"

namespace randlat::proofs {
namespace {

using reference::Complex;

/// The error is checked on so many pairs of A(T) at most, whose entries are then no larger.
constexpr std::size_t integrated_pairs = 6;

/// Integrals of one factor g, from its values alone.
class FactorIntegrals {
 public:
  FactorIntegrals(TestFunction f, const Space& space, std::int64_t highest_frequency, Bits bits)
      : rule_(std::vector<Rational>{0, {1, 22}, {21, 22}, 1}, 2 * (11 + 7 * highest_frequency), bits),
        bits_(rule_.working_bits()) {
    const reference::ProductFunction function(f, space, bits_);
    for (const Rational& x : rule_.nodes()) {
      values_.push_back(function.factor(0, x));
      waves_.push_back({reference::phase(0, bits_), reference::phase(x, bits_)});
      for (std::vector<Complex>& powers = waves_.back(); std::ssize(powers) <= highest_frequency;) {
        powers.push_back(powers.back() * powers[1]);
      }
    }
  }

  /// ∫ g(x)·e^{−2πihx} dx.
  Complex coefficient(std::int64_t h) const {
    const auto wave = static_cast<std::size_t>(std::abs(h));
    const Interval size(2, bits_);
    const Complex integral{integrate([&](std::size_t i) { return values_[i] * waves_[i][wave].re; }, size),
                           integrate([&](std::size_t i) { return values_[i] * waves_[i][wave].im; }, size)};
    return h < 0 ? integral : conj(integral);
  }

  /// ∫ (g − m)² for the polynomial m with this mean and the coefficients c_1, c_2, …
  Interval squared_distance(const reference::Spectrum& m) const {
    Interval size = Interval(2, bits_) + abs(m.mean);
    for (const Complex& c : m.pairs) size += 2 * sqrt(norm(c));
    const auto integrand = [&](std::size_t i) {
      Interval difference = values_[i] - m.mean;
      for (std::size_t h = 1; h <= m.pairs.size(); ++h) difference -= 2 * (m.pairs[h - 1] * waves_[i][h]).re;
      return square(difference);
    };
    return integrate(integrand, square(size));
  }

 private:
  Interval integrate(const std::function<Interval(std::size_t)>& integrand, const Interval& size) const {
    std::vector<Interval> samples(values_.size());
    for (std::size_t i = 0; i < samples.size(); ++i) samples[i] = integrand(i);
    return rule_.integral(samples, size);
  }

  Quadrature rule_;
  Bits bits_;
  std::vector<Interval> values_;
  std::vector<std::vector<Complex>> waves_;  // e^{2πihx} for each node x and h = 0, 1, …
};

/// Integration by parts, with κ = 2π|h|. For f1, with a = 5/11 and c = 121√33/100, g′ jumps by 2ca and g″ by
/// 2c at both kinks. For f2, g″ jumps by 8π at 0, g‴ does not, and ∫|g⁗| ≤ 48π² + 16π³ + 4π⁴/3.
Interval bound_on_coefficient(TestFunction f, std::int64_t h, Bits bits) {
  const Interval pi = reference::pi(bits);
  const Interval kappa = 2 * pi * h;
  if (f == TestFunction::f1) {
    return 4 * Rational(121, 100) * sqrt(Interval(33, bits)) * (Rational(5, 11) + 1 / kappa) / square(kappa);
  }
  return (8 * pi + square(pi) * (48 + 16 * pi + 4 * square(pi) / 3) / kappa) / pow(kappa, 3);
}

/// The error of the algorithm on the design by the paper's formula, and by quadrature: in one dimension of
/// (f − model)² itself, in more of ‖f‖² − 2⟨f, model⟩ + ‖model‖², whose integrals are products.
void check_error_formula(TestFunction f, const Design& design, const Power& threshold,
                         const FactorIntegrals& integrals, const std::string& name, Findings& findings) {
  const Space& space = design.space();
  const Bits bits = findings.bits();
  const IndexSet first = reference::first_pairs(space, integrated_pairs);
  IndexSet index_set;
  for (std::size_t i = 0; i < first.pair_count(); ++i) {
    if (power_at_most(reference::r_squared(space, first.pair(i)), threshold))
      index_set.add_pair(first.pair(i));
  }
  const std::vector<Rational> shift(design.shift().begin(), design.shift().end());
  const reference::Spectrum model =
      estimate_spectrum(design.lattice(), shift, reference::sample_at(f, design, bits, findings.execution()),
                        index_set, bits, findings.execution());
  const Interval formula = squared_l2_error(f, space, index_set, model, bits);
  if (space.dimension() == 1) {
    findings.equal("error-on-a-line", formula, integrals.squared_distance(model), name);
    return;
  }

  std::map<std::int64_t, Complex> factors;
  const auto coefficient = [&](const Frequency& h) {
    Complex product{Interval(1, bits), Interval()};
    for (const std::int64_t entry : h) {
      if (!factors.contains(entry)) factors[entry] = integrals.coefficient(entry);
      product = product * factors[entry];
    }
    return product;
  };
  Interval error = pow(integrals.squared_distance({}), static_cast<long>(space.dimension())) +
                   model.mean * (model.mean - 2 * coefficient(Frequency(space.dimension())).re);
  for (std::size_t i = 0; i < index_set.pair_count(); ++i) {
    const Complex exact = coefficient(reference::to_dense(index_set.pair(i), space.dimension()));
    error += 2 * (norm(model.pairs[i]) - 2 * (exact * conj(model.pairs[i])).re);
  }
  findings.equal("error-formula", formula, error, name);
}

void check_section_6(const Instance& instance, Findings& findings) {
  const Space& space = instance.space;
  const Bits bits = findings.bits();
  const Interval one(1, bits);
  RandomStream stream = side_stream(instance);
  std::vector<double> shift(space.dimension());
  for (double& entry : shift) entry = stream.unit();
  const Design design(space, lattice_of(instance, findings.execution()), shift);
  const Design line(space.prefix(1), design.lattice().prefix(1), {shift.front()});
  const std::int64_t highest = draw_between(stream, integrated_pairs, 12);

  for (const TestFunction f : {TestFunction::f1, TestFunction::f2}) {
    const std::string name = f == TestFunction::f1 ? "f1" : "f2";
    const reference::ProductFunction function(f, space, bits);
    const FactorIntegrals integrals(f, space, highest, bits);
    const Interval squared_norm = pow(integrals.squared_distance({}), static_cast<long>(space.dimension()));
    if (f == TestFunction::f1) findings.equal("unit-norm", squared_norm, one);
    findings.equal("norms", function.squared_norm(), squared_norm, name);
    for (const std::int64_t h :
         {std::int64_t{0}, std::int64_t{1}, draw_between(stream, -highest, -1), highest}) {
      const Complex closed = function.factor_coefficient(0, h);
      const Complex integrated = integrals.coefficient(h);
      findings.equal("coefficients", closed.re, integrated.re, fmt::format("{}, h = {}", name, h), one);
      findings.equal("coefficients", closed.im, integrated.im, fmt::format("{}, h = {}", name, h), one);
    }
    for (std::int64_t reach = 1; reach <= 1000000; reach *= 10) {
      const std::int64_t h = draw_between(stream, 1, reach);
      findings.at_most(f == TestFunction::f1 ? "decay-f1" : "decay-f2",
                       sqrt(norm(function.factor_coefficient(0, h))), bound_on_coefficient(f, h, bits),
                       fmt::format("h = {}", h));
    }
    check_error_formula(f, line, threshold_of(instance), integrals, name, findings);
    if (space.dimension() > 1)
      check_error_formula(f, design, threshold_of(instance), integrals, name, findings);
  }
  findings.skip("error-formula", "needs d ≥ 2");
}

}  // namespace

Claim section_6() {
  return {.id = "section-6",
          .steps = {{"unit-norm", "‖f1‖² = 1"},
                    {"norms", "the closed forms of ‖f1‖² and ‖f2‖²"},
                    {"coefficients", "the closed forms of the Fourier coefficients"},
                    {"decay-f1", "a factor of f1 has coefficients O(h^−2), so f1 ∈ H_{3/2−ε}"},
                    {"decay-f2", "a factor of f2 has coefficients O(h^−3), so f2 ∈ H_{5/2−ε}"},
                    {"error-formula", "error² = ‖f‖² − Σ_A |f̂(h)|² + Σ_A |f̂(h) − f̂_{N,z,Δ}(h)|²"},
                    {"error-on-a-line", "the same against ∫(f − model)² on the first coordinate"}},
          .hypotheses = {needs::threshold},
          .check = check_section_6,
          .domain = {
              .max_points = {100, 100, 100, 100}, .any_lattice = true, .is_bound = false, .seconds = 0.14}};
}

}  // namespace randlat::proofs
