#include "reference/bounds/fooling.hpp"

#include "reference/approximation/index_set.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/law/law_cases.hpp"
#include "reference/law/omega_table.hpp"
#include "reference/numbers/precision.hpp"
#include "support/catch.hpp"

namespace randlat::reference {

using testing::is_near;
using testing::korobov;

TEST_CASE("the fooling function has the paper's coefficients and the norm 1") {
  const FoolingFunction p(korobov("2", "1/2,1/3,1", 3), 24);
  CHECK(p.support().size() == 81);
  CHECK(contains(p.coefficient({0, 0, 0}, 128), Rational(1, 9)));
  CHECK(contains(p.coefficient({-4, 2, 0}, 128), Rational(1, 9 * 32 * 12)));
  CHECK(is_zero(p.coefficient({5, 0, 0}, 128)));
  CHECK(is_zero(p.coefficient({1, 1, 1}, 128)));
  CHECK(is_near(p.squared_norm(128), "1", "1e-30"));
  CHECK(FoolingFunction(korobov("2", "1", 2), 25).radius() == 5);
  CHECK(is_near(FoolingFunction(korobov("2", "1,0", 2), 24).squared_norm(128), "1/9", "1e-30"));
  CHECK_THROWS_WITH(FoolingFunction(korobov("2", "1", 1), 24), mentions("d ≥ 2"));
}

TEST_CASE("the fooling function's values are its Fourier series") {
  const FoolingFunction p(korobov("3/4", "1,1/3,1/2", 3), 10);
  const std::vector<Rational> x = {{1, 7}, {-9, 5}, {1, 3}};
  Interval sum;
  for (const Frequency& h : p.support())
    sum += p.coefficient(h, 128) * cos_of_turns(x[0] * h[0] + x[1] * h[1], 128);
  CHECK(overlap(p.value(x, 128), sum));
  CHECK(has_digits(p.value(x, 128), 30));
}

TEST_CASE("Lemma 5.1 has a witness for every prime N, but not for every N") {
  for (const Residue modulus : {2, 3, 5, 7, 23, 101}) {
    for (Residue z = 1; z < modulus; ++z) {
      const Lattice lattice(modulus, {modulus / 2, z, 1});
      const Frequency h = short_dual_vector(lattice).value();
      CHECK(in_dual_lattice(lattice, h));
      CHECK((h[0] != 0 && h[1] > 0 && h[2] == 0));
      CHECK(std::max(h[0] * h[0], h[1] * h[1]) <= modulus);
    }
  }
  CHECK(short_dual_vector(Lattice(10, {5, 1})) == std::nullopt);
}

TEST_CASE("the fooling function's RMSE has the values of an independent implementation") {
  const Law law = testing::section_6_law(64);
  Omega omega(law);
  const IndexSet paper = index_set(law.space(), paper_threshold(2, 64));
  CHECK(is_near(sqrt(fooling_squared_rmse(omega, all_frequencies(paper, 2), 200)),
                "1.61901832285120271666350120724657483970394088327451937638833e-2", "1e-50"));
  CHECK(is_near(sqrt(best_fooling_rmse(omega, 200).squared_rmse),
                "6.71469152411250860815868408367030095972078182943376995239613e-3", "1e-50"));
}

TEST_CASE("the fooling function's error on a symmetric set is the sum over its support") {
  for (const Law& law : testing::small_laws()) {
    if (law.space().dimension() < 2) continue;
    Omega omega(law);
    const IndexSet set = index_set(law.space(), Power{20});
    const Interval literal = fooling_squared_rmse(omega, all_frequencies(set, law.space().dimension()), 128);
    for (const Bits bits : {4, 128}) CHECK(overlap(fooling_squared_rmse(omega, set, bits), literal));
    CHECK(overlap(best_fooling_rmse(omega, 4).squared_rmse, best_fooling_rmse(omega, 128).squared_rmse));
  }
}

TEST_CASE(
    "the best index set attains the least error of the fooling function, and no change of one frequency "
    "gains") {
  for (const Law& law : testing::small_laws()) {
    if (law.space().dimension() < 2) continue;
    Omega omega(law);
    const BestFooling best = best_fooling_rmse(omega, 128);
    CHECK(has_digits(best.squared_rmse, 30));
    CHECK(overlap(best.squared_rmse, fooling_squared_rmse(omega, best.frequencies, 128)));
    Frequency radii(law.space().dimension());
    radii[0] = 2;
    radii[1] = 1;
    for_each_in_box(radii, [&](const Frequency& h) {
      std::vector<Frequency> changed = best.frequencies;
      if (std::erase(changed, h) == 0) changed.push_back(h);
      CHECK_FALSE(certainly_less(fooling_squared_rmse(omega, changed, 128), best.squared_rmse));
    });
  }
}

TEST_CASE("the table of omega encloses the fooling function's errors") {
  for (const Law& law : testing::small_laws()) {
    if (law.space().dimension() != 2) continue;
    Omega omega(law);
    const IndexSet set = index_set(law.space(), Power{100});
    for (const int bits : {2, 56}) {
      OmegaTable table(law, 1, bits);
      const Interval on_set = fooling_squared_rmse(table, set, 128);
      const Interval best = best_fooling_rmse(table, 128).squared_rmse;
      CHECK(overlap(on_set, fooling_squared_rmse(omega, set, 128)));
      CHECK(overlap(best, best_fooling_rmse(omega, 128).squared_rmse));
      if (bits == 56) CHECK((has_digits(on_set, 15) && has_digits(best, 15)));
    }
  }
}

}  // namespace randlat::reference
