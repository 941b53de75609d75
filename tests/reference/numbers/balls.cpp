#include "numbers/balls.hpp"

#include "numbers/ball_order.hpp"
#include "numbers/fourier_transform.hpp"
#include "randlat/random_stream.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {
namespace {

constexpr Bits exact_ball_bits = 3000;

/// Few bits, and those next to the end of a limb.
Bits ball_test_bits() { return GENERATE(2, 3, 5, 11, 20, 62, 63, 126, 127, 190, 254, 318, 319); }

/// Midpoints of either sign, often extreme, and a radius that is often 0.
Balls random_balls(RandomStream& stream, std::size_t size, Bits bits) {
  const Integer limit = Integer(1) << (1 + stream.below(static_cast<std::uint64_t>(bits)));
  std::vector<Integer> midpoints(size);
  for (Integer& x : midpoints) {
    x = stream.below(3) == 0 ? Integer(limit - 1) : Integer(pow(Integer(stream.next()), 6) % limit);
    if (stream.below(2) == 0) x = -x;
  }
  const long exponent = static_cast<long>(stream.below(stream.below(2) == 0 ? 4 : 400)) - 2;
  return {IntegerArray(midpoints), exponent,
          Bound(static_cast<double>(stream.below(2) * stream.below(9)), exponent), bits};
}

/// All numbers that entry i stands for, without any rounding.
Interval exact_ball(const Balls& x, std::size_t i) {
  const Interval radius = ldexp(Interval(x.radius().fraction(), exact_ball_bits), x.radius().exponent());
  return ldexp(Interval(x.midpoints().value(i % x.size()), exact_ball_bits), x.exponent()) +
         plus_minus(radius);
}

}  // namespace

TEST_CASE("Bounds round up") {
  const auto exact = [](Bound x) { return ldexp(Interval(x.fraction(), exact_ball_bits), x.exponent()); };
  RandomStream stream(1, 0);
  for (int round = 0; round < 200; ++round) {
    const Bound x(stream.unit(), static_cast<long>(stream.below(130)));
    const Bound y(round % 10 == 0 ? 0 : stream.unit(), static_cast<long>(stream.below(130)));
    CHECK(certainly_at_most(exact(x) + exact(y), exact(x + y)));
    CHECK(certainly_at_most(exact(x) * exact(y), exact(x * y)));
    CHECK((x < y) == certainly_less(exact(x), exact(y)));
  }
}

TEST_CASE("The largest of some integers is bounded closely, next to the ends of limbs too") {
  for (const unsigned bits : {1U, 53U, 63U, 64U, 65U, 127U, 128U, 129U, 192U}) {
    for (const int offset : {-1, 0, 1}) {
      for (const int sign : {1, -1}) {
        CAPTURE(bits, offset, sign);
        const Integer size = (Integer(1) << bits) + offset;
        IntegerArray entries(2, 4);
        entries.set(1, sign * size);
        const Bound found = entries.largest();
        const Interval excess =
            ldexp(Interval(found.fraction(), exact_ball_bits), found.exponent()) / Rational(size);
        CHECK(contains(hull(Interval(1, 64), Interval(1 + 0x1p-48, 64)), excess));
      }
    }
  }
  CHECK(IntegerArray(2, 4).largest().is_zero());
}

TEST_CASE("Arithmetic on balls holds every value of its operands, and is narrow") {
  const Bits bits = ball_test_bits();
  RandomStream stream(2, static_cast<std::uint64_t>(bits));
  for (int round = 0; round < 60; ++round) {
    CAPTURE(bits, round);
    const Balls x = random_balls(stream, 3, bits);
    const Balls y = random_balls(stream, round % 3 == 0 ? 1 : 3, round % 4 == 0 ? 7 : bits);
    const Balls sum = y + x;
    const Balls difference = x - y;
    const Balls product = x * y;
    const Balls joined(std::vector{x, y}, bits / 2);
    const Balls rounded(x.midpoints(), x.exponent(), x.radius(), bits / 2);
    Interval total;
    bool holds = contains(exact_ball(joined, 3), exact_ball(y, 0));
    for (std::size_t i = 0; i < 3; ++i) {
      const Interval a = exact_ball(x, i);
      const Interval b = exact_ball(y, i);
      holds = holds && contains(x[i], a) && contains(exact_ball(sum, i), a + b) &&
              contains(exact_ball(difference, i), a - b) && contains(exact_ball(product, i), a * b) &&
              contains(exact_ball(joined, i), a) && contains(exact_ball(rounded, i), a);
      total += a;
    }
    CHECK(holds);
    CHECK(contains(x.sum(), total));
    CHECK(!(ldexp(product_radius(x, y) + ldexp(x.largest() * y.largest(), 1 - bits), 1) < product.radius()));
    CHECK(!(ldexp(x.radius() + y.radius() + ldexp(x.largest() + y.largest(), 2 - bits), 1) < sum.radius()));
  }
}

TEST_CASE("Balls hold the intervals that they are made of, and 0 stays exact") {
  const Bits bits = ball_test_bits();
  const auto seventh = [](int n) { return Interval(Rational(n, 7), 500); };
  for (int n = -9; n < 9; ++n) {
    const std::vector numbers{seventh(n), hull(seventh(n - 1), seventh(n - 1 + n % 2)), Interval(),
                              ldexp(seventh(n), -99)};
    const Balls balls(numbers, bits);
    for (std::size_t i = 0; i < numbers.size(); ++i) CHECK(contains(exact_ball(balls, i), numbers[i]));
    // The midpoint of the second needs no rounding, which could hide that of its ends.
    for (const Interval& alone : {seventh(n), plus_minus(seventh(n))}) {
      CHECK(contains(exact_ball(Balls(alone, bits), 0), alone));
    }
  }
  const Balls zero(Interval(), bits);
  CHECK(is_zero((zero * Balls(seventh(1), bits) + zero).repeated(3).sum()));
  CHECK_THROWS_WITH(Balls(seventh(1) / Interval(), bits), mentions("left the range"));
}

TEST_CASE("Balls are apart exactly where they cannot meet") {
  const Bits bits = GENERATE(4, 62, 130);
  RandomStream stream(3, static_cast<std::uint64_t>(bits));
  for (int round = 0; round < 40; ++round) {
    const Balls x = random_balls(stream, round == 0 ? 9000 : 12, bits);
    const std::vector<OrderedBall> order = ascending_balls(x, 3);
    std::size_t wrong = order.front().is_apart ? 0 : 1;
    for (std::size_t i = 1; i < order.size(); ++i) {
      const std::size_t low = order[i - 1].index;
      const std::size_t high = order[i].index;
      wrong += std::pair(x.midpoints().value(low), low) < std::pair(x.midpoints().value(high), high) ? 0 : 1;
      wrong += order[i].is_apart == certainly_less(exact_ball(x, low), exact_ball(x, high)) ? 0 : 1;
    }
    CHECK(wrong == 0);
  }
  const Balls vague(IntegerArray(std::vector<Integer>{-7, 7}), 0, Bound(1, 900), bits);
  CHECK_FALSE(ascending_balls(vague, 1).back().is_apart);
}

TEST_CASE("Phases hold the sine and the cosine, and have their bits") {
  const Bits bits = GENERATE(2, 6, 20, 100, 700);
  const Phases phases(bits);
  // Far beyond 1/2 the remainder of the series is all that keeps them true.
  for (const long reach : {1, 3, 40}) {
    const Balls turns =
        ldexp(Balls::whole_numbers(0, 17, phases.bits(),
                                   [&](std::size_t i) { return reach * (static_cast<long>(i) - 8); }),
              -4);
    const ComplexBalls found = phases(turns);
    for (long i = 0; i < 17; ++i) {
      CAPTURE(bits, reach, i);
      const Complex z = found[static_cast<std::size_t>(i)];
      const Complex known = phase(Rational(reach * (i - 8), 16), 2 * bits + 100);
      CHECK((contains(z.re, known.re) && contains(z.im, known.im)));
      CHECK((reach > 1 || log2_magnitude(z.re.width() + z.im.width()) < static_cast<double>(-bits)));
    }
  }
}

TEST_CASE("A transform of any length holds the literal sums") {
  const Residue size = GENERATE(1, 2, 3, 12, 43, 64, 85);
  const Bits bits = GENERATE(3, 12, 150);
  RandomStream stream(4, static_cast<std::uint64_t>(size));
  const Balls values = random_balls(stream, static_cast<std::size_t>(size), bits);
  const ComplexBalls found = fourier_transform(values, Phases(bits), {1});
  std::vector<Complex> roots;
  roots.reserve(static_cast<std::size_t>(size));
  for (Residue k = 0; k < size; ++k) roots.push_back(phase(Rational(-k, size), 300));
  for (Residue m = 0; 2 * m <= size; ++m) {
    Complex sum;
    for (std::size_t k = 0; k < roots.size(); ++k) {
      sum = sum + roots[k * static_cast<std::size_t>(m) % roots.size()] *
                      (Interval(exact_ball(values, k), 300).upper() / size);
    }
    CAPTURE(size, bits, m);
    const Complex z = found[static_cast<std::size_t>(m)];
    CHECK((contains(z.re, sum.re) && contains(z.im, sum.im)));
  }
  CHECK(!(ldexp(values.radius() + ldexp(values.largest(), 5 - bits), 6) < found.re.radius()));
}

}  // namespace randlat::reference
