#include "bounds/convex_infimum.hpp"

#include "support/enclosures.hpp"

namespace randlat::reference {

TEST_CASE("three values anywhere enclose the infimum of a convex function") {
  // Two straight pieces that meet at the value 1/3: a secant through one of them is the function itself.
  const Rational h(1, 8);
  for (const auto& [fall, rise] : {std::pair{1, 1}, {1, 9}, {9, 1}, {0, 3}, {3, 0}}) {
    for (int corner = 0; corner <= 32; ++corner) {
      for (const Rational& x : {h, Rational(1, 2), Rational(3, 4)}) {
        for (const Bits bits : {2, 5, 60}) {
          const auto f = [&, down = fall, up = rise](const Rational& t) {
            const Rational past = t - Rational(corner, 32);
            return Rational(Rational(1, 3) + (past < 0 ? -down : up) * past);
          };
          const ConvexInfimum found = enclose_infimum(
              {Interval(f(x - h), bits), Interval(f(x), bits), Interval(f(x + h), bits)}, x, h);
          CAPTURE(fall, rise, corner, x, bits, found.value);
          CHECK(contains(found.value, Rational(1, 3)));
          CHECK(contains(found.value, f(found.argument)));
        }
      }
    }
  }
}

TEST_CASE("the upper end of the infimum is the least of the three values") {
  for (const int least : {0, 1, 2}) {
    const auto value = [&](int i) { return Interval(std::abs(i - least), 8); };
    const ConvexInfimum found = enclose_infimum({value(0), value(1), value(2)}, {1, 2}, {1, 4});
    CHECK(upper_rational(found.value) == 0);
    CHECK(found.argument == Rational(1 + least, 4));
  }
}

TEST_CASE("the infimum of a convex function is enclosed, wherever it lies") {
  const auto check = [](const ConvexFunction& f, const Interval& truth) {
    const Interval found = convex_infimum(f, 100).value;
    CHECK(overlap(found, truth));
    CHECK(log2_magnitude(found.width()) <= -100);
  };
  const auto pole = [](const char* strength) {
    return [strength](const Rational& t, Bits bits) {
      return Interval(parse_rational(strength) / (1 - t) - t, bits);
    };
  };
  check([](const Rational& t, Bits bits) { return exp(Interval(t, bits)) - 2 * t; },
        2 - 2 * log(Interval(2, 400)));
  check([](const Rational& t, Bits bits) { return exp(Interval(t, bits)); }, Interval(1, 400));
  check([](const Rational& t, Bits bits) { return Interval(-t, bits); }, Interval(-1, 400));
  check([](const Rational& t, Bits bits) { return Interval(abs(t - Rational(1, 3)), bits); }, Interval());
  // Halving can land on 1/3 by luck, and on this corner it cannot.
  const Rational corner = lower_rational(log(Interval(2, 400)));
  check([&](const Rational& t, Bits bits) { return Interval(abs(t - corner), bits); }, Interval());
  check(pole("1e-20"), Interval(parse_rational("2e-10") - 1, 400));
  check(pole("1e-50"), Interval(parse_rational("2e-25") - 1, 400));
}

TEST_CASE("an infimum next to a pole takes few values at the full precision") {
  constexpr Bits bits = 2000;
  // δ²/(1 − t) − t is least at t = 1 − δ.
  for (const int depth : {1, 5, 60, 500, 990, 1100, 1900, 2100, 9000}) {
    const Rational distance(1, Integer(3) << depth);
    int dear_values = 0;
    const auto f = [&](const Rational& t, Bits precision) {
      if (precision > 3 * bits / 2) ++dear_values;
      return Interval(distance * distance / (1 - t) - t, precision);
    };
    const Interval found = convex_infimum(f, bits).value;
    CAPTURE(depth);
    CHECK(contains(found, Rational(2 * distance - 1)));
    CHECK(log2_magnitude(found.width()) <= -bits);
    // Three a round. Two searches each bisect a depth below 2^11, and then double their bits up to 11 times.
    CHECK(dear_values <= 3 * 2 * (11 + 11));
  }
}

}  // namespace randlat::reference
