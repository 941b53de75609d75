#include "core/guard.hpp"
#include "core/threads.hpp"
#include "fast/approximation/index_set.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {

Model approximate(const Function& f, const Space& space, const Recipe& recipe, const IndexRule& rule,
                  const Execution& execution) {
  return guarded([&]() -> Model {
    if (!f) throw Error("the function to approximate is empty");
    require_feasible_fit(space, recipe.points.max_points(), rule);
    const auto third = [&](int part) { return part_of(execution, part / 3.0, (part + 1) / 3.0); };
    const Design design = construct(space, recipe, third(0)).design;
    const Residue modulus = design.lattice().modulus();
    const std::size_t dimension = space.dimension();
    const auto batch = static_cast<Residue>(1 + 4096 / dimension);
    std::vector<double> values;
    values.reserve(static_cast<std::size_t>(modulus));
    for (Residue first = 0; first < modulus; first += batch) {
      const std::vector<double> rows = points(design, first, std::min(modulus, first + batch));
      as_host([&] {
        for (std::size_t row = 0; row < rows.size(); row += dimension) {
          check_stop();
          values.push_back(f(std::span(rows).subspan(row, dimension)));
        }
      });
      report_progress(third(1), static_cast<double>(values.size()) / static_cast<double>(modulus));
    }
    return fit(design, values, rule, third(2));
  });
}

}  // namespace randlat::fast
