#include "reference/bounds/bounds.hpp"

#include "randlat/analysis.hpp"
#include "reference/law/law_cases.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/primes.hpp"
#include "support/catch.hpp"

namespace randlat::reference {

using testing::is_near;
using testing::korobov;

TEST_CASE("Theorem 3.2's bound has its closed form at λ = α/2") {
  const Interval zeta_two = square(pi(200)) / 6;
  const Interval product = (1 + 64 * zeta_two / 2) * (1 + 64 * zeta_two / 5);
  const Interval bound = criterion_bound(korobov("2", "1/2,0,1/5", 3), {3, 4}, 101, 1, 128);
  CHECK(overlap(bound, square(product) / 25));
  CHECK(has_digits(bound, 30));
}

TEST_CASE("H_M and the least M have the values of an independent implementation") {
  // Those values were computed in doubles.
  CHECK(is_near(h_m(korobov("2", "1/3", 2), {2, 3}, 1048576).interval(), "1.8091173801565622e-1", "1e-13"));
  CHECK(is_near(h_m(korobov("1", "0.1", 2), {1, 2}, 1024).interval(), "9.9727974271809081e-2", "1e-13"));
  CHECK(is_near(h_m(korobov("3/2", "j^-3", 5), {1, 2}, 1000).interval(), "4.2570524089787494", "1e-13"));
  CHECK(min_points(korobov("2", "1/3", 2), {2, 3}) == 34319);
  CHECK(min_points(korobov("1", "0.1", 2), {1, 2}) == 11);
  CHECK(min_points(korobov("1", "1/3", 2), {1, 2}) == 949);
  CHECK(min_points(korobov("3/2", "j^-3", 5), {1, 2}) == 18123);
  CHECK(meets_size_assumption(korobov("2", "1/3", 2), {2, 3}, 34319));
  CHECK_FALSE(meets_size_assumption(korobov("2", "1/3", 2), {2, 3}, 34318));
  CHECK(is_near(rmse_lower_bound(korobov("3/2", "j^-3", 5), 1000, 128), "1.0478611914024462e-5", "1e-15"));
}

TEST_CASE("the best λ attains the infimum, and no other λ is below it") {
  for (const Space& space : {korobov("2", "1/100", 2), korobov("2", "1/3", 2), korobov("0.51", "1e-3", 1),
                             korobov("7/2", "1e-45,0", 2), korobov("64", "0.9^j", 3)}) {
    const Rational tau(1, 2);
    const Infimum best = best_criterion_bound(space, tau, 1000003, 64);
    CHECK(has_digits(best.value, 17));
    CHECK(overlap(best.value, criterion_bound(space, tau, 1000003, best.lambda, 256)));
    CHECK(overlap(best.value, best_criterion_bound(space, tau, 1000003, 128).value));
    const Interval size = size_assumption_bound(space, tau, 64).value;
    for (int i = 0; i < 16; ++i) {
      const Rational lambda = Rational(1, 2) + (space.alpha() - Rational(1, 2)) * i / 16;
      CHECK_FALSE(certainly_less(criterion_bound(space, tau, 1000003, lambda, 96), best.value));
      CHECK_FALSE(certainly_less(4 * square(weight_product(space, lambda, 96)), size));
    }
  }
}

TEST_CASE("the bounds hold at the edges of the weights") {
  CHECK(contains(h_m(korobov("2", "0", 3), {1, 2}, 40).interval(), Rational(1, 100)));
  CHECK(contains(h_m(korobov("2", "0", 3), {7, 8}, 4).interval(), Rational(2)));
  CHECK(min_points(korobov("2", "0", 3), {2, 3}) == 6);
  CHECK(min_points(korobov("2", "1e-900", 3), {2, 3}) == 7);
  CHECK(min_points(korobov("2", "1", 1700), {2, 3}) == std::nullopt);
  // With γ = 1 the infimum is at λ = 1/2, where ζ(4) = π⁴/90.
  const Interval large = 6 * pow(1 + 64 * pow(pi(400), 4) / 90, 20);
  const Integer least = min_points(korobov("2", "1", 10), {2, 3}).value();
  CHECK(certainly_less(large, Interval(least, 400)));
  CHECK(certainly_less(Interval(least - 1, 400), large));
}

TEST_CASE("the size assumption is decided where its bound is within 1e-40 of an integer") {
  for (const int side : {-1, 1}) {
    // 6·(1 + 64·γ²·ζ(4))² is to be 7 ± 1e-40.
    const Interval root = sqrt(Interval(Rational(7 + side * parse_rational("1e-40")), 300) / 6);
    const Rational square = lower_rational((root - 1) * 90 / (64 * pow(pi(300), 4)));
    const Space space(2, Weights(square, Weights::Form::squared), 1);
    CHECK(min_points(space, {2, 3}) == (side < 0 ? 7 : 8));
    CHECK(meets_size_assumption(space, {2, 3}, 7) == (side < 0));
  }
}

TEST_CASE("Theorem 4.5 and Corollary 4.6 have their closed forms") {
  const Space space = korobov("2", "1,1/16", 2);
  const FreeParameters at{1, {1, 2}};
  const RmseBound proved(space, {1, 2}, 4096, BoundForm::proved);
  const RmseBound printed(space, {1, 2}, 4096, BoundForm::printed);
  const Interval two(2, 200);
  const Interval zeta_two = square(pi(200)) / 6;
  const Interval product = (1 + 64 * zeta_two) * (1 + 4 * zeta_two);
  const Interval constant = 34 * pow(two, Rational(7, 2));
  const Interval factor = constant * pow(product, Rational(7, 2)) * sqrt(two);
  CHECK(overlap(printed.constant(at, 128), constant));
  CHECK(overlap(printed.squared(Power{4}, at, 128), Rational(1, 4) + ldexp(factor * 8, -33)));
  CHECK(overlap(proved.squared(Power{4}, at, 128), Rational(1, 4) + ldexp(factor * product * 8, -33)));
  CHECK(has_digits(proved.squared(Power{4}, at, 128), 30));
  CHECK(overlap(Interval(proved.balanced_threshold(at), 128), pow(two, Rational(66, 5))));
  CHECK(overlap(square(proved.balanced(at, 128)), proved.squared(proved.balanced_threshold(at), at, 128)));
  CHECK_THROWS_WITH(proved.balanced({2, 1}, 64), mentions("below α"));
  CHECK_THROWS_WITH(proved.balanced({1, 0}, 64), mentions("β"));
}

TEST_CASE("no λ and β of a grid beat the tightest") {
  const RmseBound bound(korobov("2", "1/100", 2), {2, 3}, 1 << 30, BoundForm::proved);
  const Power threshold{1000000};
  const Interval at_threshold = bound.squared(threshold, bound.tightest(threshold), 64);
  const Interval balanced = bound.balanced(bound.tightest(std::nullopt), 64);
  for (int i = 0; i < 10; ++i) {
    for (const Rational& beta : {Rational(1, 50), Rational(1, 12), Rational(1, 4), Rational(1)}) {
      const FreeParameters at{Rational(1, 2) + Rational(3 * i, 20), beta};
      CHECK(certainly_less(at_threshold, bound.squared(threshold, at, 64)));
      CHECK(certainly_less(balanced, bound.balanced(at, 64)));
    }
  }
  CHECK(bound.tightest(threshold, Rational(3, 4)).lambda == Rational(3, 4));
  CHECK(bound.tightest(threshold, std::nullopt, Rational(1, 7)).beta == Rational(1, 7));
}

// docs/bounds.md: Rosser and Schoenfeld's bound takes over from M = 41.
TEST_CASE("the constant of Lemma 4.4 serves for the small M, and is nearly attained at M = 10") {
  const auto needed = [](Residue most) {
    const Interval logarithm = log(Interval((most + 1) / 2 + 1, 64));
    return most / (logarithm * primes(most).size()) + 2 / log(Interval(2, 64));
  };
  for (Residue most = 4; most <= 1000; ++most)
    CHECK(certainly_less(needed(most), Interval(omega_constant(), 64)));
  CHECK(is_near(needed(10), "8.4665", "1e-5"));
}

}  // namespace randlat::reference
