#include "numbers/linear_system.hpp"

#include "support/enclosures.hpp"

namespace randlat::reference {
namespace {

/// Hilbert's matrix 1/(i + k + 1), times the solution x_k = (−1)^k/(k + 3).
SymmetricSystem hilbert_system(long size, Bits bits) {
  SymmetricSystem system;
  for (long i = 0; i < size; ++i) {
    std::vector<Interval>& row = system.lower.emplace_back();
    Rational sum = 0;
    for (long k = 0; k < size; ++k) {
      if (k <= i) row.emplace_back(Rational(1, i + k + 1), bits);
      sum += Rational(k % 2 == 0 ? 1 : -1, (i + k + 1) * (k + 3));
    }
    system.right_side.emplace_back(sum, bits);
  }
  return system;
}

}  // namespace

TEST_CASE("A solve holds the solution at every precision, or says that it cannot") {
  for (long size = 1; size <= 6; ++size) {
    for (Bits bits = 2; bits <= 50; ++bits) {
      CAPTURE(size, bits);
      const Solution solution = solve_positive_definite(hilbert_system(size, bits), bits);
      if (bits >= 5 * size + 5) REQUIRE(solution.x);  // the condition number is below 2^{5·size − 5}
      for (long k = 0; solution.x && k < size; ++k) {
        const Interval& x = (*solution.x)[static_cast<std::size_t>(k)];
        CHECK(contains(x, Rational(k % 2 == 0 ? 1 : -1, k + 3)));
        if (bits >= 5 * size + 5) CHECK(log2_magnitude(x.width()) < static_cast<double>(5 * size + 3 - bits));
      }
    }
  }
}

TEST_CASE("A solve holds the solutions of all systems within its intervals") {
  const auto between = [](int low, int high) { return hull(Interval(low, 64), Interval(high, 64)); };
  const Solution solution = solve_positive_definite({{{between(2, 6)}}, {between(12, 12)}}, 64);
  REQUIRE(solution.x);
  CHECK(contains(solution.x->front(), between(2, 6)));
  // With an exact G the bound is sharp.
  const Solution sharp = solve_positive_definite({{{between(4, 4)}}, {between(4, 12)}}, 64);
  CHECK(contains(sharp.x.value().front(), between(1, 3)));
  // The middle of these is positive definite, but the matrix of fours is singular.
  const SymmetricSystem doubtful{{{between(4, 4)}, {between(0, 4), between(4, 9)}},
                                 {between(1, 1), between(1, 1)}};
  CHECK_FALSE(solve_positive_definite(doubtful, 64).x);
}

TEST_CASE("A solve names the first column that depends on those before it") {
  const auto column = [](int a, int b, int c) {
    return std::vector{Interval(a, 99), Interval(b, 99), Interval(c, 99)};
  };
  const SymmetricSystem system =
      normal_equations({column(1, 1, 1), column(1, 2, 4), column(1, 0, -2)}, column(1, 0, 0));
  CHECK(solve_positive_definite(system, 99, Interval(1e-20, 53)).negligible_pivot == 2);
  CHECK_FALSE(solve_positive_definite(system, 99).x);
}

}  // namespace randlat::reference
