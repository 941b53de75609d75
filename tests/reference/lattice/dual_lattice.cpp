#include "reference/lattice/dual_lattice.hpp"

#include "randlat/reference.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {

TEST_CASE("The dual lattice's vectors in a box") {
  CHECK(dual_vectors(Lattice(5, {1, 2}), 2) ==
        std::vector<Frequency>{{-2, 1}, {-1, -2}, {0, 0}, {1, 2}, {2, -1}});
  CHECK(dual_vectors(Lattice(7, {1, 2, 3}), 3).size() == 49);  // a full period holds N^{d−1}
  CHECK_THROWS_WITH(dual_vectors(Lattice(7, std::vector<Residue>(30, 1)), 3), mentions("smaller radius"));
}

TEST_CASE("Residues do not overflow") {
  const Residue modulus = 2147483647;
  const Lattice lattice(modulus, {modulus - 1, modulus - 2, modulus - 3});
  const Frequency h{modulus - 1, 1 - modulus, modulus - 1};
  CHECK(residue(lattice, h) == 2);
  CHECK(residue(lattice, FrequencyView(to_sparse(h))) == 2);
  CHECK(in_dual_lattice(lattice, {modulus << 30, 3, -2}));
}

TEST_CASE("The character sum is 1 on the dual lattice and 0 off it") {
  const Lattice lattice(12, {1, 8});
  for_each_in_box({4, 3}, [&](const Frequency& h) {
    const Complex sum = character_sum(lattice, h, 100);
    testing::check_same_number(sum.re, Interval(in_dual_lattice(lattice, h) ? 1 : 0, 64), 26,
                               Interval(1, 64));
    testing::check_same_number(sum.im, Interval(), 26, Interval(1, 64));
  });
}

TEST_CASE("Collisions count the frequencies that find their residue taken") {
  IndexSet frequencies;
  for (const Frequency& h : {Frequency{1, 0}, {0, 1}, {1, 1}, {3, -1}}) frequencies.add_pair(to_sparse(h));
  CHECK(collisions(Lattice(101, {1, 10}), frequencies) == 0);
  CHECK(collisions(Lattice(6, {1, 3}), frequencies) == 3);  // ±1, 3, ±2, and 0 again
}

}  // namespace randlat::reference
