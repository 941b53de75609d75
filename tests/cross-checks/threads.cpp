#include <fmt/ranges.h>

#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "support/catch.hpp"

namespace randlat::testing {

TEST_CASE("One thread and several give the fast engine the same bits", "[slow]") {
  check_property(
      8, {.least_points = 20000, .most_points = 150000, .most_dimension = 4}, [](const Instance& instance) {
        const auto results = [&](int threads) {
          const Execution execution{threads};
          const fast::Construction made = fast::construct(instance.space(), instance.recipe(), execution);
          const Model model = fast::fit(made.design, fast::sample(instance.function, made.design, execution),
                                        IndexRule::up_to(20), execution);
          std::vector<double> all = fast::evaluate(
              model, points(made.design, 0, std::min<Residue>(made.design.lattice().modulus(), 300)),
              execution);
          for (const double part : flat_coefficients(model)) all.push_back(part);
          for (const Residue z : made.design.lattice().z()) all.push_back(static_cast<double>(z));
          for (const WideDouble x :
               {made.criterion, fast::l2_error(instance.function, model, execution),
                fast::criterion(instance.space(), instance.lattice(), instance.criterion, execution)}) {
            all.insert(all.end(), {x.mantissa(), static_cast<double>(x.exponent())});
          }
          return all;
        };
        expect_equal(results(3), results(1), "the results");
      });
}

TEST_CASE("One thread and several give the reference the same bits", "[slow]") {
  check_property(
      3, {.least_points = 1100, .most_points = 3000, .most_dimension = 3}, [](const Instance& instance) {
        const auto results = [&](int threads) {
          const reference::Construction made =
              reference::construct(instance.space(), instance.recipe(), 10, {threads});
          const reference::Enclosure error =
              reference::approximate(instance.function, made.design, IndexRule::up_to(4), 10, {threads})
                  .l2_error;
          return std::vector{fmt::format("{}", fmt::join(made.design.lattice().z(), ",")),
                             to_string(made.criterion.interval(), 200), to_string(error.interval(), 200)};
        };
        expect_equal(results(3), results(1), "the results");
      });
}

}  // namespace randlat::testing
