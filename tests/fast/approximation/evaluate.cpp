#include "fast/approximation/models.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

TEST_CASE("every mixture of bases is evaluated as defined, within the box and beyond it") {
  RandomStream stream(1, 0);
  for (const Domain& box : all_boxes()) {
    const Model model = random_model(design_on(box, 3, 7), IndexRule::up_to(16), stream);
    std::vector<double> x{-1, -2, -3, 3, 2, 1, 1, 0, -1};  // two corners and the centre
    while (x.size() < std::size_t{3} * 19)
      x.push_back(box.variable(x.size() % 3).low + 4.2 * stream.unit() - 0.1);
    const std::vector<double> found = fast::evaluate(model, x);
    const std::vector<double> known = literal_values(model, x);
    // At most 135 functions below 3 in size, each within 20u.
    for (std::size_t i = 0; i < known.size(); ++i) CHECK(std::abs(found[i] - known[i]) < 1e-12);
  }
}

TEST_CASE("a high degree keeps its accuracy, most of all near the faces") {
  const Model model = model_of(box_with({Basis::chebyshev}), 1, {{{0, 3001}}}, 0, {1});
  const std::vector<double> x{-1, -1 + 0x1p-30, 3 - 0x1p-30, 3, 3 + 0x1p-30, -1 - 0x1p-30, 0.3, 1.7};
  const std::vector<double> found = fast::evaluate(model, x);
  const std::vector<double> known = literal_values(model, x);
  CHECK(found[0] == 1);
  CHECK(found[3] == -1);
  // The angle errs by 3u relatively, and the recurrence by k²·2^−64.
  for (std::size_t i = 0; i < x.size(); ++i) CHECK(std::abs(found[i] - known[i]) < (i < 6 ? 5e-13 : 2e-12));
  CHECK_THROWS_WITH(fast::evaluate(model, std::vector{0.0, 100.0}),
                    mentions("overflows a double at point 2"));
}
