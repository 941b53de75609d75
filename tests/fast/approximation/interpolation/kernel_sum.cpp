// The bounds, at precisions so low that the errors are large.

#include "approximation/interpolation/lattice_kernel.hpp"
#include "approximation/interpolation/test_product.hpp"
#include "approximation/interpolation/variances.hpp"
#include "fast/instances.hpp"
#include "fast/numbers/fixed/packs.hpp"
#include "support/catch.hpp"

namespace randlat::testing {
namespace {

using fast::BigFloat;
using fast::FixedPoint;
using fast::KernelSum;

struct SampledProblem {
  SampledProblem(const Space& space, Residue modulus)
      : design(fast::construct(space, {PointCount::exactly(modulus), Selection::greedy(), 1, 0, 3}).design),
        weights(space),
        values(fast::sample(TestFunction::f1, design)) {}

  KernelSum solved_to(fast::Magnitude tolerance) const {
    return solve_interpolation(weights, design, values, tolerance, {});
  }

  BigFloat at_origin(const KernelSum& sum) const {
    const FixedPoint format(500);
    const fast::LatticeKernel kernel(format, weights, design.lattice(), 1, 1);
    const fast::LatticeKernel::Scratch scratch(kernel);
    const fast::Packs pack(format, 1);
    const std::vector<Rational> origin(design.space().dimension());
    BigFloat total(0, format.bits());
    for (std::size_t s = 0; s < sum.a.count(); ++s) {
      const std::vector<fast::LatticeLine> lines = kernel.lines(fast::exact_shifts(design)[s], origin);
      for (std::size_t i = 0; i < fast::pack_count(sum.a.length()); ++i) {
        kernel.write(lines, i, pack[0], scratch);
        for (std::size_t lane = 0; lane < fast::pack_width; ++lane)
          total = total +
                  lane_value(format, pack[0] + lane) * lane_value(sum.a.format(), sum.a.pack(s, i) + lane);
      }
    }
    return total * sum.unit;
  }

  Design design;
  fast::SquaredWeights weights;
  std::vector<double> values;
};

}  // namespace

TEST_CASE("A sum of kernels is within its bound of the interpolant") {
  const SampledProblem problem(space_of("5", "1", 1), 53);
  const KernelSum coarse = problem.solved_to(1);
  const KernelSum fine = problem.solved_to(0x1p-200);
  CHECK(0x1p-60 < coarse.error);
  CHECK(fine.error < fine.largest_value * 0x1p-200);
  CHECK(is_within(problem.at_origin(coarse), problem.at_origin(fine), coarse.error + fine.error));
}

TEST_CASE(
    "The variances of a sum of kernels, and its products with the test functions, are within their bounds") {
  const auto [alpha, orders] = GENERATE(table<const char*, const char*>({{"2", ""}, {"3/2", "1,0,2"}}));
  const SampledProblem problem(space_of(alpha, "j^-1", 3, orders), 19);
  const KernelSum sum = problem.solved_to(1);
  const auto variances = [&](int bits) {
    return variances_of(sum, problem.weights, problem.design, FixedPoint(bits), true, {});
  };
  const fast::KernelVariances coarse = variances(0);
  const fast::KernelVariances fine = variances(130);
  CHECK(fine.error < coarse.error * 0x1p-40);
  CHECK(is_within(coarse.whole, fine.whole, coarse.error + fine.error));
  for (std::size_t j = 0; j < 3; ++j) {
    CHECK(is_within(coarse.first[j], fine.first[j], coarse.error + fine.error));
    CHECK(is_within(coarse.total[j], fine.total[j], coarse.error + fine.error));
  }
  for (const TestFunction f : {TestFunction::f1, TestFunction::f2, TestFunction::fading}) {
    const auto product = [&](int bits) {
      return product_with_test_function(f, sum, problem.weights, problem.design, FixedPoint(bits), {});
    };
    const fast::Bounded rough = product(0);
    const fast::Bounded precise = product(130);
    CHECK(is_within(rough.value, precise.value, rough.error + precise.error));
  }
}

}  // namespace randlat::testing
