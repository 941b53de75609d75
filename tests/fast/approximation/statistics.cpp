#include "approximation/chebyshev_variance.hpp"
#include "fast/approximation/models.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

namespace {

constexpr std::size_t node_count = 9;

/// Nodes in [0, 1] and weights that integrate the product of two of a basis's functions up to the degree 4.
std::pair<double, double> quadrature_node(Basis basis, std::size_t i) {
  const double middle = (static_cast<double>(i) + 0.5) / node_count;
  if (basis != Basis::chebyshev) return {middle, 1.0 / node_count};
  const double angle = std::numbers::pi * middle;  // Fejér's rule
  double weight = 1;
  for (int m = 1; m <= 4; ++m) weight -= 2 * std::cos(2 * m * angle) / (4 * m * m - 1);
  return {(1 - std::cos(angle)) / 2, weight / node_count};
}

/// E[E[f | the coordinates in the mask]²] for a model of three.
double conditional_square(const Model& model, unsigned mask) {
  std::vector<double> x;
  std::vector<std::pair<std::size_t, double>> cells;  // of the kept coordinates, and the others' weight
  std::vector<double> cell_weights(node_count * node_count * node_count);
  for (std::size_t code = 0; code < cell_weights.size(); ++code) {
    std::size_t cell = 0;
    std::array<double, 2> weights{1, 1};
    for (std::size_t j = 0, rest = code; j < 3; ++j, rest /= node_count) {
      const Variable& variable = model.design().domain().variable(j);
      const auto [u, weight] = quadrature_node(variable.basis, rest % node_count);
      x.push_back(variable.low + 4 * u);
      weights[mask >> j & 1U] *= weight;
      if ((mask >> j & 1U) != 0) cell = cell * node_count + rest % node_count;
    }
    cells.emplace_back(cell, weights[0]);
    cell_weights[cell] = weights[1];
  }
  const std::vector<double> values = fast::evaluate(model, x);
  std::vector<double> means(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) means[cells[i].first] += cells[i].second * values[i];
  double square = 0;
  for (std::size_t cell = 0; cell < means.size(); ++cell)
    square += cell_weights[cell] * means[cell] * means[cell];
  return square;
}

double square_of_chebyshev(double k) { return (1 + 1 / (1 - 4 * k * k)) / 2; }

}  // namespace

TEST_CASE("moments and indices on every mixture of bases are those of a quadrature") {
  RandomStream stream(8, 0);
  for (const Domain& box : all_boxes()) {
    const Model model = random_model(design_on(box, 3, 7), IndexRule::up_to(16), stream);
    const fast::Statistics found = fast::statistics(model);
    const double least = conditional_square(model, 0);
    const double most = conditional_square(model, 7);
    // Sums of 729 terms of a size below 100.
    CHECK(std::abs(found.mean * found.mean - least) < 1e-11);
    CHECK(std::abs(found.variance.to_double() - (most - least)) < 1e-11);
    for (unsigned j = 0; j < 3; ++j) {
      CHECK(std::abs(found.sobol_first[j] * (most - least) - (conditional_square(model, 1U << j) - least)) <
            1e-11);
      CHECK(std::abs(found.sobol_total[j] * (most - least) -
                     (most - conditional_square(model, 7 ^ (1U << j)))) < 1e-11);
    }
  }
}

TEST_CASE("Legendre's basis and the covariances of pairs agree, also on sets with holes") {
  RandomStream stream(9, 0);
  for (const auto& [dimension, degrees] : {std::pair{1U, 2000}, {2U, 40}, {5U, 4}}) {
    fast::ChebyshevSum p;
    for (int code = 0; code < std::pow(degrees, dimension); ++code) {
      fast::DegreeList product;
      int rest = code;
      for (std::uint32_t j = 0; j < dimension; ++j, rest /= degrees) {
        if (rest % degrees != 0) product.push_back({j, rest % degrees});
      }
      if (stream.below(3) == 0) p.push_back({product, {stream.unit() - 0.5, stream.unit()}});
    }
    std::vector<fast::DoubleDouble> by_pairs(dimension);
    std::vector<fast::DoubleDouble> by_legendre(dimension);
    const double variance = fast::variance_by_pairs(p, 1, by_pairs);
    // Some u for each of up to 1000 terms of a fibre.
    CHECK(std::abs(fast::variance_by_legendre(p, 1, by_legendre, 10).value() / variance - 1) < 1e-12);
    for (std::size_t j = 0; j < dimension; ++j)
      CHECK(std::abs(by_legendre[j].high / by_pairs[j].high - 1) < 1e-12);
    CHECK(!fast::variance_by_legendre(p, 1, by_legendre, 1e-6));
  }
}

TEST_CASE("a term of many factors or of a huge degree has its variance at once") {
  const Domain cube(std::vector<Variable>(1));
  std::vector<std::vector<FrequencyEntry>> terms(1);
  for (std::uint32_t j = 0; j < 200; ++j) terms[0].push_back({j, 2});
  const fast::Statistics product = fast::statistics(model_of(cube, 200, terms, 0, {1}));
  CHECK(std::abs(product.variance.to_double() / std::pow(7.0 / 15, 200) - 1) < 1e-13);
  CHECK(std::abs(product.sobol_total[77] - 16.0 / 21) < 1e-14);
  CHECK(std::abs(product.sobol_first[77] / (16.0 / 45 * 9 * std::pow(5.0 / 21, 200)) - 1) < 1e-12);

  // Beside enough others that Legendre's basis is tried first. Their covariances with it are below 1e−16.
  terms[0].push_back({200, 2000000000});
  for (std::uint32_t j = 201; j < 701; ++j) terms.push_back({{j, 2}});
  terms.push_back({{0, 2000000000}});
  const fast::Statistics sum =
      fast::statistics(model_of(cube, 701, terms, 0, std::vector<std::complex<double>>(terms.size(), 1)));
  CHECK(std::abs(sum.variance.to_double() - (500 * 16.0 / 45 + square_of_chebyshev(2e9))) < 1e-12);

  for (std::uint32_t j = 201; j < 3000; ++j) terms[0].push_back({j, 2});
  CHECK_THROWS_WITH(fast::statistics(model_of(cube, 3000, {terms[0]}, 0, {1})),
                    mentions("too small for doubles"));
}

TEST_CASE("a large mean or a dominant input costs the other figures no digit") {
  const Domain cube(std::vector<Variable>(1));
  const fast::Statistics found =
      fast::statistics(model_of(cube, 2, {{{0, 2}}, {{1, 4}}}, 1e300, {0x1p800, 0x1p700}));
  const double first = square_of_chebyshev(2) - 1.0 / 9;
  const double second = square_of_chebyshev(4) - 1.0 / 225;
  CHECK(std::abs(WideDouble(found.variance.mantissa(), found.variance.exponent() - 1600).to_double() -
                 first) < 1e-15);
  CHECK(std::abs(found.sobol_first[1] * 0x1p200 - second / first) < 1e-15);
  CHECK(std::abs(found.sobol_total[1] * 0x1p200 - second / first) < 1e-15);
}
