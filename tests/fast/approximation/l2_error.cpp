#include "fast/instances.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

namespace {

Model test_function_model(TestFunction f, const Space& space, Residue max_points, std::uint64_t seed,
                          const IndexRule& rule) {
  const Design design = fast::construct(space, {PointCount::at_most(max_points), tau_of("2/3"), seed}).design;
  return fast::fit(design, fast::sample(f, design), rule);
}

}  // namespace

TEST_CASE("L2 errors match an independent implementation in big integers") {
  const auto error = [](TestFunction f, const Space& space, Residue max_points, std::uint64_t seed,
                        const IndexRule& rule) {
    return fast::l2_error(f, test_function_model(f, space, max_points, seed, rule));
  };
  CHECK(within_promise(error(TestFunction::f1, space_of("2", "1/3", 2), 256, 1, IndexRule::paper()),
                       1.085651966141153e-2));
  CHECK(within_promise(error(TestFunction::f2, space_of("2", "1/3", 2), 4096, 1, IndexRule::paper()),
                       7.1219043222626285e-6));
  CHECK(within_promise(error(TestFunction::f2, space_of("3/2", "1/2", 3), 400, 3, IndexRule::paper()),
                       2.781103055037663e-4));
  CHECK(within_promise(error(TestFunction::f1, space_of("2", "1/3", 5), 1024, 1, IndexRule::distinct()),
                       1.9349026767727407e-1));
}

TEST_CASE("samples that underflow are refused, and true zeros are not") {
  const Space space = space_of("2", "1", 400);
  const Lattice lattice(2, std::vector<Residue>(400, 1));
  CHECK_THROWS_WITH(fast::sample(TestFunction::f2, Design(space, lattice, std::vector(400, 0.25))),
                    mentions("too small for doubles"));
  CHECK(fast::sample(TestFunction::f2, Design(space, lattice, std::vector(400, 0.0))) ==
        std::vector{0.0, 0.0});
}

TEST_CASE("the L2 error survives any cancellation") {
  // The model 1 misses 1 + γ·(g − ∫g) by γ times the deviation of g.
  const double kink_mean = 1.21 * std::sqrt(33.0) * 500 / 3993;
  const auto error_of_one = [](const char* weight) {
    return fast::l2_error(TestFunction::fading,
                          Model(unshifted(space_of("2", weight, 1), 7, {1}), IndexRule::paper(), {}, 1, {}));
  };
  CHECK(within_promise(error_of_one("1e-200"), 1e-200 * std::sqrt(1 - kink_mean * kink_mean)));
  CHECK(within_promise(error_of_one("1e-22"), 1e-22 * std::sqrt(1 - kink_mean * kink_mean)));
  CHECK(error_of_one("0") == WideDouble());
}
