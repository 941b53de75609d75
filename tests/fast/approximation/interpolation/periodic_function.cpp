#include "approximation/interpolation/periodic_function.hpp"

#include "fast/numbers/fixed/packs.hpp"
#include "support/catch.hpp"

namespace randlat::testing {
namespace {

using fast::BigFloat;
using fast::WaveSum;

/// The pieces against the series at the point itself, at the first packs, where a step of 1 meets the
/// narrowest.
void check_along_lines(const fast::FixedPoint& format, const WaveSum& sum, Residue modulus) {
  const fast::PeriodicFunction function(format, sum, modulus, 1);
  CHECK(function.error() < format.rounding() * (256 * static_cast<double>(modulus) + 1024));
  const fast::Packs packs(format, 3);
  const Rational edge(1, 2 * modulus);
  for (const Rational& offset :
       {Rational(0), edge, -edge, Rational(0x1p-900), Rational(-7, 3), Rational(1, 2)}) {
    for (const Residue step : {Residue{1}, modulus * 5 / 8}) {
      CAPTURE(to_string(offset), step);
      function.write(function.line(step, offset), step == 1 ? 0 : 1, packs[0], packs[1]);
      for (std::size_t lane = 0; lane < fast::pack_width; ++lane) {
        Rational x =
            offset +
            Rational(step * static_cast<Residue>(step == 1 ? lane : lane + fast::pack_width) % modulus,
                     modulus);
        while (2 * abs(x) > 1) x -= x.sign();
        CHECK(is_within(lane_value(format, packs[0] + lane), sum.at(x), function.error()));
      }
    }
  }
}

}  // namespace

TEST_CASE("A kernel's factor in fixed point is its series, within the bound") {
  const auto [alpha, modulus] = GENERATE(table<const char*, Residue>({{"1", 2},
                                                                      {"2", 2147483647},
                                                                      {"64", 31},
                                                                      {"3/2", 2},
                                                                      {"501/1000", 17},
                                                                      {"7/3", 4096},
                                                                      {"3/4", 2147483647}}));
  CAPTURE(alpha, modulus);
  const fast::FixedPoint format(modulus > 100 ? 0 : 130);
  check_along_lines(format, WaveSum::normalised(parse_rational(alpha), format.bits() + 8), modulus);
}

TEST_CASE("An odd sum of waves is its Fourier series") {
  const Rational beta = parse_rational(GENERATE("6", "13/2", "31/5"));
  const bool has_sines = GENERATE(false, true);
  const fast::FixedPoint format(0);
  const int bits = format.bits() + 8 + WaveSum::guard_bits;
  const std::vector<BigFloat> factors{{Rational(1, 50), bits}, {Rational(-1, 70), bits}};
  std::vector<BigFloat> sines;
  for (long k = 1; has_sines && k <= 40; ++k) sines.emplace_back(Rational(1, 4 * k * k * k), bits);
  const WaveSum sum = WaveSum::odd(beta, factors, sines, format.bits() + 8);
  const Rational x(-3, 11);
  BigFloat known(0, bits);
  for (long k = 1; k <= 200; ++k) {
    const BigFloat power = pow(BigFloat(k, bits), BigFloat(1 - 2 * beta, bits));
    BigFloat coefficient = (factors[0] + factors[1] / (k * k)) * power * BigFloat::pi(bits) * -4;
    if (k <= std::ssize(sines)) coefficient = coefficient + sines[static_cast<std::size_t>(k - 1)];
    known = known + coefficient * (BigFloat::pi(bits) * BigFloat(2 * k * x, bits)).apply(mpfr_sin);
  }
  CHECK(is_within(sum.at(x), known, std::pow(200.0, -10)));  // the tail
  check_along_lines(format, sum, 13);
}

}  // namespace randlat::testing
