#include "reference/lattice/criterion.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {

// With the radius N − 1 the first frequency outside the box is a dual vector, so the bound on the tail is
// nearly reached: by its first term for a large α, and by its integral for a small one.
TEST_CASE("The tail of the literal sum holds where it is tightest") {
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const Lattice lattice = GENERATE(Lattice(2, {1}), Lattice(7, {1}), Lattice(12, {6}), Lattice(2, {1, 1}));
  const auto* const orders = GENERATE("", "3", "0,5");
  const auto* const weights = GENERATE("1", "1/100");
  const Space space = testing::pod_space(GENERATE("0.51", "1", "6"), weights, orders, lattice.dimension());
  const Interval known = criterion(space, lattice, kind, 40).interval();
  for (const Residue radius : {Residue{0}, Residue{1}, lattice.modulus() - 1}) {
    for (const Bits bits : {2, 5, 20, 100}) {
      CAPTURE(kind, lattice.modulus(), lattice.z(), orders, weights, space.alpha(), radius, bits);
      CHECK(contains(criterion_by_dual_sum(space, lattice, kind, radius, bits), known));
    }
  }
}

}  // namespace randlat::reference
