#include <numbers>

#include "fast/instances.hpp"
#include "fast/literal.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

TEST_CASE("R² matches an independent implementation in big integers") {
  const auto r_squared = [](const char* alpha, const char* weights, Residue modulus,
                            const std::vector<Residue>& z) {
    return fast::criterion(space_of(alpha, weights, z.size()), Lattice(modulus, z));
  };
  CHECK(within_promise(r_squared("1", "1", 3, {1}), 2.975900366296387));
  CHECK(within_promise(r_squared("2", "1/3", 101, {1, 39}), 8.6501180298765839e-7));
  CHECK(within_promise(r_squared("1", "1,1/2,1/4", 256, {1, 75, 28}), 6.6050004176636748e-2));
  CHECK(within_promise(r_squared("3/4", "0.8", 127, {1, 29, 24}), 4.8177424780098995e+1));
  CHECK(within_promise(r_squared("3/2", "1/2", 89, {1, 34}), 2.1395088288685017e-4));
  CHECK(within_promise(r_squared("4", "1/3", 10007, {1, 3822}), 2.4777865123169152e-28));
}

TEST_CASE("in one dimension e² is 2γ²ζ(2α)/N^{2α}, however small") {
  for (const Residue modulus : {2, 3, 4, 1000, 1021}) {
    for (const double alpha : {0.75, 1.0, 1.5, 2.25, 20.0, 64.0}) {
      for (const int decades : {0, 2, 300}) {
        const Space space(alpha, Weights::parse("1e-" + std::to_string(decades)), 1);
        const WideDouble value = fast::criterion(space, Lattice(modulus, {1}), Criterion::integration);
        const double expected = std::log(2 * std::riemann_zeta(2 * alpha)) - 2 * alpha * std::log(modulus) -
                                2 * decades * std::numbers::ln10;
        CAPTURE(modulus, alpha, decades);
        CHECK(std::abs(std::log(value.mantissa()) +
                       static_cast<double>(value.exponent()) * std::numbers::ln2 - expected) < 1e-9);
      }
    }
  }
}

TEST_CASE("R² is 0 without weights, and leaves the doubles in many dimensions") {
  CHECK(fast::criterion(space_of("2", "0", 2), Lattice(7, {1, 3})) == WideDouble());
  // With N = 2 and α = 1 the point k = 0 gives (1 + π²/3)^{2d}/2, and the other terms are 10^−500 of that.
  const WideDouble large =
      fast::criterion(space_of("1", "1", 1000), Lattice(2, std::vector<Residue>(1000, 1)));
  const double expected = 2000 * std::log2(1 + std::numbers::pi * std::numbers::pi / 3) - 1;
  CHECK(std::abs(std::log2(large.mantissa()) + static_cast<double>(large.exponent()) - expected) < 1.5e-9);
}

TEST_CASE("the criteria under order weights are their sums over the sets of coordinates") {
  for (const char* orders : {"k!", "k!^-1.5", "1/2,1/10", "0,0,1", "1e-30,1e30,0,1"}) {
    for (const Residue modulus : {2, 12, 27, 64}) {
      for (const Criterion kind : {Criterion::approximation, Criterion::integration}) {
        const Space space = space_of(modulus == 27 ? "3/4" : "12", "1,1/2,0,1/3,1e-9,1/4", 6, orders);
        std::vector<Residue> z{1, 19, 5, 6, 16, 23};
        for (Residue& component : z) component = 1 + (component - 1) % (modulus - 1);
        CAPTURE(orders, modulus, kind);
        CHECK(within_promise(fast::criterion(space, Lattice(modulus, z), kind),
                             LiteralCriterion(space, modulus, kind)(z).to_double()));
      }
    }
  }
  CHECK(fast::criterion(space_of("2", "1,0", 2, "0,1"), Lattice(7, {1, 3})) == WideDouble());
}

TEST_CASE("factorials in a thousand dimensions do not overflow") {
  // With N = 2 the point k = 0 gives Σ_k k!²·C(d, k)·(π²/3)^k/2, and the other terms are 10^−300 of that.
  const WideDouble found = fast::criterion(space_of("1", "1", 1000, "k!"),
                                           Lattice(2, std::vector<Residue>(1000, 1)), Criterion::integration);
  const fast::BigFloat kernel = fast::BigFloat::pi(128) * fast::BigFloat::pi(128) / 3;
  fast::BigFloat sum(1, 128);
  for (long k = 1000; k > 0; --k) sum = sum * kernel * (k * (1001 - k)) + 1;
  const fast::BigFloat ratio = (sum / 2).times_power_of_two(-found.exponent());
  CHECK(within_promise(WideDouble(found.mantissa()), ratio.to_double()));
}

TEST_CASE("next to alpha = 1/2 the criterion is its pole") {
  // 2ζ(1 + δ)/N^{1+δ} = (2/δN)·(1 + O(δ)).
  const Space space(Rational(1, 2) + parse_rational("1e-200"), Weights(1), 1);
  CHECK(within_promise(fast::criterion(space, Lattice(10, {1}), Criterion::integration), 1e199));
}

TEST_CASE("the criterion needs one weight for each component") {
  CHECK_THROWS_WITH(fast::criterion(space_of("2", "1", 3), Lattice(7, {1, 3})), mentions("must agree"));
}
