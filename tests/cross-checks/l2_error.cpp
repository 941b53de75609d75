#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "support/catch.hpp"
#include "support/effort.hpp"
#include "support/enclosures.hpp"

namespace randlat::testing {
namespace {

/// A factor of f2 is below 0.07, and about 0.02 as a rule: in many dimensions doubles hold its samples as 0,
/// and `sample` refuses. The error of that model is still defined.
std::vector<double> samples_as_doubles(TestFunction f, const Design& design) {
  if (f != TestFunction::f2 || design.space().dimension() <= 100) return fast::sample(f, design);
  return std::vector<double>(static_cast<std::size_t>(design.lattice().modulus()));
}

void l2_errors_agree(const Instance& instance) {
  const Design design = instance.design();
  const Model model = fast::fit(design, samples_as_doubles(instance.function, design), instance.rule(300));
  expect_promised_accuracy(fast::l2_error(instance.function, model),
                           reference::l2_error(instance.function, model, 15).interval(), "the L2 error");
}

}  // namespace

TEST_CASE("The engines agree on the samples of the test functions") {
  check_property(40, {.most_points = 100}, [](const Instance& instance) {
    const std::vector<double> found = fast::sample(instance.function, instance.design());
    const std::vector<double> known = reference::sample(instance.function, instance.design());
    // A factor is below 2.1 and its slope below 6.4. A point is off by 2u and a factor's arithmetic by 8u
    // more.
    const auto dimension = static_cast<double>(instance.dimension());
    const reference::Interval tolerance(dimension * (2 * 6.4 + 8) * std::pow(2.1, dimension - 1) * 0x1p-53,
                                        64);
    expect(found.size() == known.size(), "there is one sample a point");
    for (std::size_t k = 0; k < known.size(); ++k) {
      expect_within(WideDouble(found[k]), reference::Interval(known[k], 64), tolerance, "a sample");
    }
  });
}

TEST_CASE("Neither engine returns samples that are all too small for doubles") {
  const Design design(space_from("2", "1/3", 400), {3, std::vector<Residue>(400, 1)},
                      std::vector<double>(400, 0.1));
  CHECK_THROWS_WITH(fast::sample(TestFunction::f2, design), mentions("doubles"));
  CHECK_THROWS_WITH(reference::sample(TestFunction::f2, design), mentions("doubles"));
}

TEST_CASE("The engines agree on the L2 error") {
  check_property(40, {.most_dimension = 4, .is_extreme = true}, l2_errors_agree);
}

TEST_CASE("The engines agree on the L2 error in many dimensions", "[slow]") {
  check_property(6, {.most_points = 100, .least_dimension = 20, .most_dimension = 500}, l2_errors_agree);
}

TEST_CASE("The engines agree on an L2 error however small", "[slow]") {
  const auto check_small = [](TestFunction f, const char* weights, std::size_t dimension, Residue modulus,
                              const char* above) {
    CAPTURE(f, weights, dimension, modulus);
    const Recipe recipe{PointCount::exactly(modulus), Selection::greedy(), 3};
    const Design design = fast::construct(space_from("2", weights, dimension), recipe).design;
    const Model model = fast::fit(design, samples_as_doubles(f, design), IndexRule::distinct());
    const reference::Interval known = reference::l2_error(f, model, 15).interval();
    CHECK(upper_rational(known) < parse_rational(above));
    CHECK_NOTHROW(expect_promised_accuracy(fast::l2_error(f, model), known, "the L2 error"));
  };
  check_small(TestFunction::f2, "1/3", 1, 65521, "1e-12");
  check_small(TestFunction::f2, "1/3", 100, 31, "1e-120");
  check_small(TestFunction::f2, "1/3", 400, 31, "1e-450");
  check_small(TestFunction::fading, "1e-9", 2, 1021, "1e-10");
  check_small(TestFunction::fading, "1e-300", 2, 2, "1e-299");
  if (effort() >= 10) check_small(TestFunction::f2, "1/3", 1, 1048573, "1e-15");
}

}  // namespace randlat::testing
