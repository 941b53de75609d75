#include "randlat/reference.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {

using testing::check_same_number;
using testing::space_from;

TEST_CASE("The L2 error is that of an independent implementation") {
  const auto check = [](TestFunction f, const Space& space, Residue max_points, std::uint64_t seed,
                        const IndexRule& rule, const char* known) {
    const Design design =
        construct(space, {PointCount::at_most(max_points), Selection::randomized(), seed}).design;
    const Approximation ideal = approximate(f, design, rule);
    CHECK(overlap(ideal.l2_error.interval(), testing::decimal_with_digits(known, 15)));
    CHECK(has_digits(ideal.l2_error.interval(), 30));
    // Rounding the coefficients moves the model by at most 2^−53 of its norm, which is below 4.
    CHECK(contains(ideal.l2_error.interval() + plus_minus(Interval(0x1p-51, 64)),
                   l2_error(f, ideal.model).interval()));
  };
  check(TestFunction::f1, space_from("2", "1/3", 2), 256, 1, IndexRule::paper(), "1.085651966141153e-2");
  check(TestFunction::f2, space_from("3/2", "1/2", 3), 400, 3, IndexRule::paper(), "2.781103055037663e-4");
  check(TestFunction::f1, space_from("2", "1/3", 5), 1024, 1, IndexRule::distinct(), "1.9349026767727407e-1");
}

TEST_CASE("The error of a constant model has a closed form") {
  const Design design(space_from("2", "1e-400", 3), Lattice(5, {1, 2, 3}), {0, 0, 0});
  const auto error = [&](TestFunction f, double mean) {
    return l2_error(f, Model(design, IndexRule::paper(), {}, mean, {})).interval();
  };
  check_same_number(error(TestFunction::f1, 0), Interval(1, 64), 30);
  // The kink has the variance 1 − 25/33, and the terms in γ⁴ are 10^−800 of these.
  const Interval nearly_one = 1 + plus_minus(Interval(1e-99, 400));
  check_same_number(error(TestFunction::fading, 1),
                    sqrt(Interval(Rational(8, 11), 400)) * parse_rational("1e-400") * nearly_one, 30);
}

TEST_CASE("A constant function is approximated with no error at all") {
  const Design design(space_from("2", "0", 2), Lattice(7, {1, 3}), {0.1, 0.2});
  const Approximation ideal = approximate(TestFunction::fading, design);
  CHECK(ideal.model.mean() == 1);
  CHECK(is_zero(ideal.l2_error.interval()));
  CHECK(is_zero(ideal.statistics.variance.interval()));
}

TEST_CASE("The variance has its digits where the samples nearly agree") {
  // The two points are mirror images but for 1e−100, at the top of the kink.
  const Design design(space_from("2", "1/2", 2), Lattice(2, {1, 1}), {1e-100, 0.5});
  const Interval variance =
      approximate(TestFunction::fading, design, IndexRule::up_to(4)).statistics.variance.interval();
  CHECK(has_digits(variance, 30));
  CHECK(certainly_less(variance, Interval(parse_rational("1e-390"), 64)));
}

TEST_CASE("Samples are taken at the exact points") {
  const Design design(space_from("2", "1", 1), Lattice(4, {3}), {0.5});
  CHECK(sample(TestFunction::f2, design) == std::vector{0.0, -0.0625, 0.0, 0.0625});
}

}  // namespace randlat::reference
