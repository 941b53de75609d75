#include <array>
#include <numbers>
#include <numeric>

#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "randlat/fast.hpp"
#include "randlat/random_stream.hpp"
#include "randlat/reference.hpp"
#include "support/catch.hpp"
#include "support/enclosures.hpp"

namespace randlat::testing {
namespace {

using reference::Interval;

std::vector<double> uniform_numbers(std::size_t count, std::uint64_t seed) {
  RandomStream stream(seed, 1);
  std::vector<double> numbers(count);
  for (double& x : numbers) x = stream.unit();
  return numbers;
}

/// One to three shifts that are multiples of 2^−bits. With few bits they meet in some coordinates.
Design with_dyadic_shifts(Design design, std::uint64_t seed, int bits) {
  std::vector<std::vector<double>> shifts;
  for (std::uint64_t s = 0; s <= seed % 3; ++s) {
    for (double& x : shifts.emplace_back(uniform_numbers(design.space().dimension(), seed + s)))
      x = std::ldexp(std::floor(std::ldexp(x, bits)), -bits);
    try {
      design = design.with_shifts(shifts);
    } catch (const Error&) {  // the same points again
      shifts.pop_back();
    }
  }
  return design;
}

Design on_several_shifts(const Instance& instance) {
  return with_dyadic_shifts(instance.design(), instance.seed, instance.seed / 3 % 3 == 0 ? 1 : 53);
}

double largest_size(const std::vector<double>& values) {
  return std::abs(std::ranges::max(values, {}, [](double x) { return std::abs(x); }));
}

/// The engine's promise for a value or a mean: 2^−55 of the largest value given, and a rounding.
void expect_interpolated(double found, const Interval& known, double largest, std::string_view what) {
  expect_within(WideDouble(found), known,
                Interval(largest, 64) * Interval(0x1p-55, 64) + abs(known) * Interval(0x1p-53, 64), what);
}

void interpolants_agree(const Instance& instance) {
  const Design design = on_several_shifts(instance);
  const std::vector<double> values = instance.values(static_cast<std::size_t>(design.point_count()));
  const Model found = fast::fit(design, values, FitRule::kernel());
  const Model known = reference::fit(design, values, FitRule::kernel());
  expect(found.diagnostics() == known.diagnostics(), "as many conditions are unmet");

  std::vector<double> at = uniform_numbers(2 * instance.dimension(), ~instance.seed);
  for (const double x : points(design, 1, 2)) at.push_back(x - 3);  // next to a point, in another period
  const std::vector<double> found_values = fast::evaluate(found, at);
  const std::vector<reference::Enclosure> known_values = reference::evaluate(known, at, 22);
  for (std::size_t i = 0; i < found_values.size(); ++i)
    expect_interpolated(found_values[i], known_values[i].interval(), largest_size(values), "a value");

  const fast::Statistics moments = fast::statistics(found);
  const reference::Statistics known_moments = reference::statistics(known, 22);
  expect_interpolated(moments.mean, known_moments.mean.interval(), largest_size(values), "the mean");
  const Interval promise(1e-12, 64);
  expect_within(moments.variance, known_moments.variance.interval(),
                known_moments.variance.interval() * promise, "the variance");
  for (std::size_t j = 0; j < instance.dimension(); ++j) {
    expect_within(WideDouble(moments.sobol_first[j]), known_moments.sobol_first[j].interval(), promise,
                  "a first index");
    expect_within(WideDouble(moments.sobol_total[j]), known_moments.sobol_total[j].interval(), promise,
                  "a total index");
  }
}

void interpolation_errors_agree(const Instance& instance) {
  const Design design = on_several_shifts(instance);
  const Model model = fast::fit(design, fast::sample(instance.function, design), FitRule::kernel());
  expect_promised_accuracy(fast::l2_error(instance.function, model),
                           reference::l2_error(instance.function, model, 15).interval(), "the L2 error");
}

using Matrix2d = std::vector<std::vector<long double>>;

/// K(x − y) for each x and y, from Bernoulli's polynomials, for α = 1 or 2.
Matrix2d kernel_between(const Space& space, const std::vector<double>& xs, const std::vector<double>& ys) {
  const std::size_t dimension = space.dimension();
  const long double square = std::numbers::pi_v<long double> * std::numbers::pi_v<long double>;
  std::vector<long double> weights;
  std::vector<long double> orders{1};
  for (std::size_t j = 0; j < dimension; ++j) {
    weights.push_back(space.squared_weight(j).convert_to<double>());
    orders.push_back(space.squared_order_weight(j + 1).convert_to<double>());
  }
  Matrix2d result;
  for (std::size_t x = 0; x < xs.size(); x += dimension) {
    result.emplace_back();
    for (std::size_t y = 0; y < ys.size(); y += dimension) {
      std::vector<long double> sums(dimension + 1);
      sums[0] = 1;
      for (std::size_t j = 0; j < dimension; ++j) {
        const long double t = std::abs(static_cast<long double>(xs[x + j]) - ys[y + j]);
        const long double v = t * (1 - t);
        const long double w =
            space.alpha() == 1 ? square * (1 - 6 * v) / 3 : square * square * (1 - 30 * v * v) / 45;
        for (std::size_t k = j + 1; k > 0; --k) sums[k] += sums[k - 1] * weights[j] * w;
      }
      result.back().push_back(std::inner_product(sums.begin(), sums.end(), orders.begin(), 0.0L));
    }
  }
  return result;
}

/// A design whose points are exact in doubles, and whose weights are too.
Design exact_design(const Instance& instance) {
  const Residue modulus = 4 << (instance.seed / 3 % 2);
  const std::array<const char*, 3> orders{"1,1,1", "k!", "2,1/2"};
  const Space space(1 + instance.seed / 6 % 2, Weights::parse("0.5^j"), instance.dimension(),
                    OrderWeights::parse(orders[instance.seed / 12 % 3]));
  std::vector<Residue> z;
  z.reserve(instance.coordinates.size());
  for (const Instance::Coordinate& coordinate : instance.coordinates)
    z.push_back((coordinate.z | 1) & (modulus - 1));
  return with_dyadic_shifts({space, {modulus, z}, std::vector<double>(z.size())}, instance.seed, 30);
}

/// For each point k of the design, the model of the values δ_k at the points `at`.
Matrix2d cardinal_functions(const Design& design, const FitRule& rule, const std::vector<double>& at) {
  Matrix2d result;
  for (Residue k = 0; k < design.point_count(); ++k) {
    std::vector<double> values(static_cast<std::size_t>(design.point_count()));
    values[static_cast<std::size_t>(k)] = 1;
    const std::vector<double> row = fast::evaluate(fast::fit(design, values, rule), at);
    result.emplace_back(row.begin(), row.end());
  }
  return result;
}

/// The inner products in the space of the functionals f ↦ f(x) − model(x), for the x in `at`. The largest
/// eigenvalue is the square of the worst-case error, in the 2-norm over these points.
Matrix2d error_products(const Design& design, const FitRule& rule, const std::vector<double>& at) {
  std::vector<double> all = points(design, 0, design.point_count());
  all.insert(all.end(), at.begin(), at.end());
  const Matrix2d kernel = kernel_between(design.space(), all, all);
  const Matrix2d cardinal = cardinal_functions(design, rule, at);
  Matrix2d functionals(cardinal.front().size(), std::vector<long double>(kernel.size()));
  for (std::size_t i = 0; i < functionals.size(); ++i) {
    for (std::size_t k = 0; k < cardinal.size(); ++k) functionals[i][k] = -cardinal[k][i];
    functionals[i][cardinal.size() + i] = 1;
  }
  const auto times_transposed = [](const Matrix2d& a, const Matrix2d& b) {
    Matrix2d product(a.size());
    for (std::size_t i = 0; i < a.size(); ++i) {
      for (const std::vector<long double>& row : b)
        product[i].push_back(std::inner_product(row.begin(), row.end(), a[i].begin(), 0.0L));
    }
    return product;
  };
  return times_transposed(times_transposed(functionals, kernel), functionals);
}

/// Multiplies v by the matrix and normalises it. Returns vᵀ·matrix·v for the v given.
long double power_step(const Matrix2d& matrix, std::vector<long double>& v) {
  std::vector<long double> image;
  for (const std::vector<long double>& row : matrix)
    image.push_back(std::inner_product(row.begin(), row.end(), v.begin(), 0.0L));
  const long double quotient = std::inner_product(v.begin(), v.end(), image.begin(), 0.0L);
  const long double norm = std::sqrt(std::inner_product(image.begin(), image.end(), image.begin(), 0.0L));
  for (std::size_t i = 0; i < v.size(); ++i) v[i] = image[i] / norm;
  return quotient;
}

}  // namespace

TEST_CASE("The fast interpolant is the reference's dense solution") {
  check_property(30, {.most_points = 8, .most_dimension = 3, .has_order_weights = true}, interpolants_agree);
  check_property(15, {.most_points = 8, .most_dimension = 4}, interpolants_agree);
}

TEST_CASE("The interpolants agree at extreme parameters and on more points", "[slow]") {
  check_property(6, {.most_points = 5, .most_dimension = 3, .is_extreme = true}, interpolants_agree);
  check_property(4, {.least_points = 17, .most_points = 40, .most_dimension = 6}, interpolants_agree);
}

TEST_CASE("The engines agree on the L2 error of an interpolant") {
  check_property(8, {.most_points = 8, .most_dimension = 3}, interpolation_errors_agree);
  check_property(6, {.most_points = 8, .most_dimension = 3, .has_order_weights = true},
                 interpolation_errors_agree);
}

TEST_CASE("An interpolant takes the values, unless it says that it cannot") {
  check_property(25, {.most_dimension = 5, .has_order_weights = true}, [](const Instance& instance) {
    Instance dyadic = instance;
    dyadic.size = Residue{2} << (instance.size % 8);
    const Design design = with_dyadic_shifts(dyadic.design(), instance.seed, 30);
    const std::vector<double> values =
        uniform_numbers(static_cast<std::size_t>(design.point_count()), instance.seed);
    const Model model = fast::fit(design, values, FitRule::kernel());
    const Residue first = std::max<Residue>(0, design.point_count() - 8);
    const std::vector<double> found = fast::evaluate(model, points(design, first, design.point_count()));
    double miss = 0;
    for (std::size_t i = 0; i < found.size(); ++i)
      miss = std::max(miss, std::abs(found[i] - values[static_cast<std::size_t>(first) + i]));
    expect((miss <= 0x1p-53) == (model.diagnostics().unmet_conditions == 0),
           "it misses just if a condition is unmet");
  });
}

TEST_CASE("An interpolant reproduces a sum of kernels") {
  check_property(8, {.most_dimension = 3}, [](const Instance& instance) {
    const Design design = exact_design(instance);
    const std::vector<double> nodes = points(design, 0, design.point_count());
    const std::vector<double> a = uniform_numbers(nodes.size() / instance.dimension(), ~instance.seed);
    const auto sum_at = [&](const std::vector<double>& at) {
      std::vector<double> sums;
      for (const std::vector<long double>& row : kernel_between(design.space(), at, nodes))
        sums.push_back(static_cast<double>(std::inner_product(row.begin(), row.end(), a.begin(), 0.0L)));
      return sums;
    };
    const std::vector<double> at = uniform_numbers(4 * instance.dimension(), instance.seed + 7);
    const std::vector<double> values = sum_at(nodes);
    const std::vector<double> found = fast::evaluate(fast::fit(design, values, FitRule::kernel()), at);
    const Matrix2d cardinal = cardinal_functions(design, FitRule::kernel(), at);
    for (std::size_t i = 0; i < found.size(); ++i) {
      long double roundings = 4;  // and those of the values, each through its cardinal function
      for (const std::vector<long double>& row : cardinal) roundings += 2 * std::abs(row[i]);
      expect(std::abs(found[i] - sum_at(at)[i]) <= roundings * 0x1p-53 * largest_size(values),
             "it is that sum");
    }
  });
}

TEST_CASE("No estimator has a smaller worst-case error than the interpolant") {
  check_property(8, {.most_dimension = 3}, [](const Instance& instance) {
    const Design design = exact_design(instance);
    const std::vector<double> at = uniform_numbers(12 * instance.dimension(), instance.seed + 7);
    const Matrix2d best = error_products(design, FitRule::kernel(), at);
    std::vector<long double> worst(best.size(), 1);
    for (int step = 0; step < 200; ++step) power_step(best, worst);
    std::vector<FitRule> others{FitRule::least_squares(IndexRule::distinct())};
    if (design.shifts().size() == 1) {
      others.push_back(FitRule::lattice_rule());
      others.push_back(FitRule::lattice_rule(IndexRule::distinct()));
    }
    for (const FitRule& rule : others) {
      const Matrix2d other = error_products(design, rule, at);
      for (std::size_t i = 0; i < best.size(); ++i)
        expect(best[i][i] < other[i][i], "it is the best at each point");
      // The other's largest eigenvalue is at least its quotient at any vector.
      std::vector<long double> v = worst;
      std::vector<long double> w = worst;
      expect(power_step(best, v) < power_step(other, w), "it is the best in the 2-norm");
    }
  });
}

}  // namespace randlat::testing
