#include "approximation/interpolant.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "approximation/smoothed_function.hpp"
#include "approximation/values.hpp"
#include "numbers/blocks.hpp"
#include "numbers/linear_system.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

constexpr std::string_view interpolation_advice = "take fewer points or digits, or the fast engine";

/// The differences x_i − x_l with l ≤ i. Each is k·z/N + Δ_s − Δ_t for some t ≤ s.
class NodeDifferences {
 public:
  explicit NodeDifferences(const Nodes& nodes)
      : nodes_(&nodes), modulus_(static_cast<std::size_t>(nodes.design.lattice().modulus())) {}

  std::size_t size() const { return first_of(nodes_->design.shifts().size()); }

  std::size_t index(std::size_t i, std::size_t l) const {
    return first_of(i / modulus_) + l / modulus_ * modulus_ + (i + modulus_ - l % modulus_) % modulus_;
  }

  /// The kernel's factors at each of them.
  std::vector<std::vector<Interval>> factors(const SpaceKernel& kernel, const Execution& execution) const {
    std::vector<std::vector<Interval>> table(size());
    parallel_for(nodes_->points.size(), execution, [&](std::size_t i) {
      for (std::size_t l = 0; l <= i; l += modulus_)
        table[index(i, l)] = kernel.factors(nodes_->points[i], nodes_->points[l]);
    });
    return table;
  }

 private:
  std::size_t first_of(std::size_t shift) const { return shift * (shift + 1) / 2 * modulus_; }

  const Nodes* nodes_;
  std::size_t modulus_;
};

/// About the bits of the condition number of K. One coordinate whose z_j is a unit reaches every class with
/// |h_j| ≤ N/2; without one, the least weight may be needed.
Bits condition_bits(const Design& design) {
  const Space& space = design.space();
  std::optional<double> best_unit;
  double least = 0;
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    if (has_zero_weight(space, j)) continue;
    const double weight = log2_magnitude(squared_weight(space, j, 64));
    least = std::min(least, weight);
    if (std::gcd(design.lattice().z()[j], design.lattice().modulus()) == 1)
      best_unit = std::max(best_unit.value_or(weight), weight);
  }
  const Rational order_weight = space.squared_order_weight(1);
  const double order = order_weight == 0 ? 0 : std::abs(log2_magnitude(Interval(order_weight, 64)));
  const double decay = 2 * space.alpha().convert_to<double>() * std::log2(lattice_size(design) / 2 + 1);
  return static_cast<Bits>(std::min(decay + order - best_unit.value_or(least), 1e9));
}

/// The a_i are as large as the condition number, their bound is that much above their residual, and the
/// variance is quadratic in them.
Bits first_interpolation_bits(const Design& design, int digits) {
  const Bits bits = bits_for(digits) + 48 + 3 * condition_bits(design);
  require_feasible_interpolation(design.space(), design.lattice().modulus(), design.shifts().size(), bits);
  return bits;
}

/// About the seconds of one value of the kernel.
double kernel_value_seconds(const Space& space, Bits bits) {
  const bool is_polynomial = denominator(space.alpha()) == 1;
  const double terms =
      space.alpha().convert_to<double>() + (is_polynomial ? 0 : static_cast<double>(bits) / 5);
  return static_cast<double>(space.dimension()) *
         ((terms + 20 + order_count(space)) * operation_seconds(bits) +
          power_seconds(2 * space.alpha(), bits));
}

std::vector<ExactPoint> all_lattice_points(const Design& design) {
  std::vector<ExactPoint> points(lattice_size(design));
  for (std::size_t i = 0; i < points.size(); ++i) {
    check_stop();
    points[i] = lattice_point(design, i);
  }
  return points;
}

}  // namespace

SpaceKernel::SpaceKernel(const Space& space, long power, Bits bits)
    : series_(power * space.alpha(), bits),
      sums_(space, power, bits),
      has_order_weights_(space.has_order_weights()),
      first_order_weight_(pow(Interval(space.squared_order_weight(1), bits), power)) {
  weights_.reserve(space.dimension());
  for (std::size_t j = 0; j < space.dimension(); ++j)
    weights_.push_back(pow(squared_weight(space, j, bits), power));
}

std::vector<Interval> SpaceKernel::factors(std::span<const Rational> x, std::span<const Rational> y) const {
  std::vector<Interval> result = weights_;
  for (std::size_t j = 0; j < result.size(); ++j) {
    if (!is_zero(result[j])) result[j] *= series_(abs(centred(x[j] - y[j])));
  }
  return result;
}

Interval SpaceKernel::sum(const std::vector<Interval>& factors) const {
  return Interval(0, first_order_weight_.bits()) +
         sums_(factors.size(), [&](std::size_t j) { return factors[j]; });
}

Interval SpaceKernel::part_with(std::size_t coordinate, const std::vector<Interval>& factors) const {
  const auto other = [&](std::size_t j) { return factors[j < coordinate ? j : j + 1]; };
  if (!has_order_weights_)
    return factors[coordinate] + factors[coordinate] * sums_(factors.size() - 1, other);
  const std::vector<Interval> shifted = sums_.shifted(factors.size() - 1, other, 1);
  return shifted.size() > 1 ? factors[coordinate] * shifted[1] : Interval();
}

Interval SpaceKernel::part_with_only(std::size_t coordinate, const std::vector<Interval>& factors) const {
  return first_order_weight_ * factors[coordinate];
}

Nodes::Nodes(const Design& given, int digits)
    : design(given),
      bits(first_interpolation_bits(given, digits)),
      points(all_lattice_points(given)),
      range(given.space(), points) {}

void require_feasible_interpolation(const Space& space, Residue modulus, std::size_t shifts, Bits bits) {
  const auto length = static_cast<double>(bits);
  const auto count = static_cast<double>(shifts) * static_cast<double>(modulus);
  const double differences = count * static_cast<double>(shifts + 1) / 2;
  Cost cost = linear_system_cost(count, 0, bits);
  cost.seconds += differences * kernel_value_seconds(space, bits);
  if (denominator(space.alpha()) != 1)
    cost.seconds += length * (power_seconds(2 * space.alpha(), bits) + length / 15 * operation_seconds(bits));
  cost.bytes += (differences + count) * static_cast<double>(space.dimension()) * interval_bytes(bits);
  require_work("the dense solve of the interpolation", cost, {}, interpolation_advice);
}

Interpolant::Interpolant(const Nodes& nodes, SpaceKernel kernel, std::vector<Interval> coefficients,
                         Bits bits)
    : nodes_(&nodes), kernel_(std::move(kernel)), coefficients_(std::move(coefficients)), bits_(bits) {}

std::optional<Interpolant> Interpolant::solve(const Nodes& nodes, std::span<const Interval> values, Bits bits,
                                              const Execution& execution) {
  const Design& design = nodes.design;
  if (bits > nodes.bits)
    require_feasible_interpolation(design.space(), design.lattice().modulus(), design.shifts().size(), bits);
  std::optional<std::vector<Interval>> met = nodes.range.projected(values, bits, silent(execution));
  if (!met) return std::nullopt;

  SpaceKernel kernel(design.space(), 1, bits);
  const NodeDifferences differences(nodes);
  const std::vector<std::vector<Interval>> factors = differences.factors(kernel, silent(execution));
  const std::vector<Interval> entries =
      tabulate(factors.size(), silent(execution), [&](std::size_t m) { return 1 + kernel.sum(factors[m]); });
  const std::vector<std::size_t>& basis = nodes.range.basis();
  SymmetricSystem system{std::vector<std::vector<Interval>>(basis.size()), std::move(*met)};
  for (std::size_t i = 0; i < basis.size(); ++i) {
    check_stop();
    for (std::size_t l = 0; l <= i; ++l)
      system.lower[i].push_back(entries[differences.index(basis[i], basis[l])]);
  }
  Solution solution = solve_positive_definite(system, bits, {}, execution);
  if (!solution.x) return std::nullopt;
  std::vector<Interval> coefficients(nodes.points.size());
  for (std::size_t i = 0; i < basis.size(); ++i) coefficients[basis[i]] = std::move((*solution.x)[i]);
  return Interpolant(nodes, std::move(kernel), std::move(coefficients), bits);
}

Interval Interpolant::mean() const {
  return sum_over(coefficients_.size(), {1}, [&](std::size_t i) { return coefficients_[i]; });
}

std::vector<Interval> Interpolant::values_at(const std::vector<ExactPoint>& points,
                                             const Execution& execution) const {
  const auto count = static_cast<double>(points.size());
  require_work("the model's values",
               {count * static_cast<double>(coefficients_.size()) *
                    kernel_value_seconds(nodes_->design.space(), bits_),
                count * interval_bytes(bits_)},
               {}, interpolation_advice);
  std::vector values(points.size(), mean());
  parallel_for(points.size(), execution, [&](std::size_t p) {
    for (const std::size_t i : nodes_->range.basis())
      values[p] += coefficients_[i] * kernel_.sum(kernel_.factors(points[p], nodes_->points[i]));
  });
  return values;
}

std::vector<Interval> Interpolant::autocorrelation() const {
  const NodeDifferences differences(*nodes_);
  std::vector<Interval> sums(differences.size());
  for (std::size_t i = 0; i < coefficients_.size(); ++i) {
    sums[differences.index(i, i)] += square(coefficients_[i]);
    const Interval twice = 2 * coefficients_[i];
    for (std::size_t l = 0; l < i; ++l) sums[differences.index(i, l)] += twice * coefficients_[l];
  }
  return sums;
}

// The coefficient of h is Σ a_i·e^{−2πi h·x_i}/r(h)². So a sum of squares over any set of h is a quadratic
// form in the a_i, whose matrix is that part of the kernel of the power 2.
Statistics Interpolant::statistics(int digits, const Execution& execution) const {
  const Space& space = nodes_->design.space();
  const NodeDifferences differences(*nodes_);
  const auto dimension = static_cast<double>(space.dimension());
  require_work("the indices of the interpolant",
               {static_cast<double>(differences.size()) *
                (kernel_value_seconds(space, bits_) +
                 dimension * dimension * (1 + order_count(space)) * operation_seconds(bits_))},
               {}, interpolation_advice);
  const SpaceKernel squared(space, 2, bits_);
  const std::vector<std::vector<Interval>> factors = differences.factors(squared, execution);
  const std::vector<Interval> weights = autocorrelation();
  const auto form = [&](const std::function<Interval(const std::vector<Interval>&)>& part) {
    const auto term = [&](std::size_t m) { return weights[m] * part(factors[m]); };
    return max(sum_over(weights.size(), silent(execution), term), Interval());
  };
  const Interval variance = form([&](const std::vector<Interval>& x) { return squared.sum(x); });
  const auto share = [&](const Interval& part) {
    return Enclosure(is_zero(part) ? part : part / variance, digits);
  };
  Statistics result{{mean(), digits}, {variance, digits}, {}, {}};
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    result.sobol_first.push_back(
        share(form([&](const std::vector<Interval>& x) { return squared.part_with_only(j, x); })));
    result.sobol_total.push_back(
        share(form([&](const std::vector<Interval>& x) { return squared.part_with(j, x); })));
  }
  return result;
}

Interval Interpolant::squared_l2_error(TestFunction f, const Execution& execution) const {
  const Space& space = nodes_->design.space();
  const NodeDifferences differences(*nodes_);
  const auto length = static_cast<double>(bits_);
  const double entries = static_cast<double>(coefficients_.size()) * static_cast<double>(space.dimension());
  require_work("the L2 error",
               {static_cast<double>(differences.size()) * kernel_value_seconds(space, bits_) +
                length * ((f == TestFunction::f2 ? 2 * length : length / 15) + 4 * entries) *
                    operation_seconds(bits_)},
               {}, interpolation_advice);
  const SpaceKernel squared(space, 2, bits_);
  const std::vector<std::vector<Interval>> factors = differences.factors(squared, silent(execution));
  const Interval variance = inner_product(
      autocorrelation(),
      tabulate(factors.size(), silent(execution), [&](std::size_t m) { return squared.sum(factors[m]); }));

  const SmoothedFunction smoothed(f, space, bits_);
  std::vector<Interval> products(coefficients_.size());
  parallel_for(products.size(), execution, [&](std::size_t i) {
    if (!is_zero(coefficients_[i])) products[i] = smoothed(nodes_->points[i]);
  });
  return ProductFunction(f, space, bits_).squared_norm() - 2 * inner_product(coefficients_, products) +
         square(mean()) + variance;
}

void with_interpolant(const Nodes& nodes, std::span<const double> values, std::string_view what, Bits extra,
                      const Execution& execution, const std::function<bool(const Interpolant&)>& is_enough) {
  const std::vector<Interval> exact = exact_values(values);
  raise_precision(nodes.bits + extra, what, [&](Bits bits) {
    const std::optional<Interpolant> interpolant = Interpolant::solve(nodes, exact, bits, execution);
    return interpolant && is_enough(*interpolant);
  });
}

}  // namespace randlat::reference
