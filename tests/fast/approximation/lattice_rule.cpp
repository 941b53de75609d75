#include "fast/approximation/index_set.hpp"
#include "fast/approximation/models.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

TEST_CASE("the lattice rule on any basis is the mean of the values times the orthonormal function") {
  RandomStream stream(2, 0);
  for (const Domain& box : all_boxes()) {
    const Design design = design_on(box, 3, 16);  // where many frequencies collide
    const std::vector<double> x = all_points(design);
    std::vector<double> values(16);
    for (double& value : values) value = stream.unit();
    const Model model = fast::fit(design, values, IndexRule::up_to(9));
    REQUIRE(model.index_set() == fast::index_set(design, IndexRule::up_to(9)));
    for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
      const FrequencyView term = model.index_set().pair(i);
      std::complex<long double> sum = 0;
      for (std::size_t k = 0; k < values.size(); ++k)
        sum += std::conj(literal_term(box, term, &x[3 * k])) * static_cast<long double>(values[k] / 16);
      if (has_frequency(box, term)) sum /= 2;
      for (const FrequencyEntry entry : term)
        sum *= box.variable(entry.coordinate).basis == Basis::fourier ? 1 : 2;
      // Up to 8 coefficients of the paper, each within 2e−14.
      CHECK(std::abs(model.coefficients()[i] - std::complex<double>(sum)) < 2e-13);
    }
    const IndexSet frequencies = fast::index_set(design.on({}), IndexRule::up_to(9));
    CHECK(fast::collisions(model) == fast::collisions(design.lattice(), frequencies));
  }
}

TEST_CASE("the lattice rule gives a polynomial back where nothing collides") {
  RandomStream stream(3, 0);
  const Design design = design_on(box_with({Basis::chebyshev, Basis::fourier, Basis::cosine}), 3, 1021);
  const Model known = random_model(design, IndexRule::up_to(9), stream);
  REQUIRE(fast::collisions(known) == 0U);
  CHECK(largest_difference(
            known, fast::fit(design, literal_values(known, all_points(design)), known.rule())) < 1e-13);
}

TEST_CASE("the lattice rule names the remedy for what it cannot take") {
  const Design design = design_on(box_with({Basis::cosine}), 1, 5);
  const std::vector<double> values{1, 2, std::nan(""), 4, 5};
  CHECK_THROWS_WITH(fast::fit(design, values), mentions("k = 2") && mentions("least-squares"));
  CHECK_THROWS_WITH(fast::fit(design, values, IndexRule::distinct()), mentions("fourier alone"));
  CHECK_THROWS_WITH(fast::index_set(design, IndexRule::distinct()), mentions("fourier alone"));
  CHECK_THROWS_WITH(fast::index_set(design, IndexRule::adaptive()), mentions("depends on the values"));
  CHECK_THROWS_WITH(fast::fit(design_on({}, 1, 5, 2), std::vector(10, 1.0)), mentions("one shift"));
}
