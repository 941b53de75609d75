#include "numbers/fixed/real_sequences.hpp"

#include "fast/numbers/fixed/packs.hpp"
#include "support/catch.hpp"

namespace randlat::testing {

using fast::BigFloat;
using fast::Magnitude;
using fast::pack_width;

TEST_CASE("The transform in fixed point is the literal sum, within its bound, and has its inverse") {
  // The lengths lie on both sides of a doubling of the convolution, and of where threads share it.
  const auto [length, least_bits] = GENERATE(
      table<std::size_t, int>({{2, 0}, {3, 400}, {16, 130}, {129, 0}, {130, 180}, {257, 130}, {4099, 0}}));
  const bool is_constant = GENERATE(false, true);
  CAPTURE(length, least_bits, is_constant);
  const fast::FixedPoint format(least_bits);
  const int bits = format.bits() + 40;
  const std::size_t count = length > 1000 ? 2 : 3;
  const fast::RealSequences sequences(format, count, length);
  RandomStream stream(3, length);
  std::vector<std::vector<BigFloat>> x(count);
  for (std::size_t s = 0; s < count; ++s) {
    for (std::size_t k = 0; k < length; ++k) {
      double* const pack = sequences.pack(s, k / pack_width);
      if (k % pack_width == 0) is_constant ? format.fill_with_one(pack) : fill_pack(format, pack, stream);
      x[s].push_back(lane_value(format, pack + k % pack_width));
    }
  }
  fast::PreciseDft dft(format, length, 2);
  sequences.transform(dft, {2});
  const BigFloat unit(dft.unit(), bits);
  const Magnitude error = dft.error(0) * magnitude(unit);
  CHECK(error < format.rounding() * 0x1p22);  // the shortest length loses most

  std::vector<BigFloat> sines(length, BigFloat(0, bits));
  std::vector<BigFloat> cosines = sines;
  for (std::size_t k = 0; k < length; ++k) {
    const BigFloat angle = BigFloat::pi(bits) * BigFloat(Rational(2 * k, length), bits);
    mpfr_sin_cos(sines[k].get(), cosines[k].get(), angle.get(), MPFR_RNDN);
  }
  fast::RealSequences::Reader reader(sequences);
  const fast::RealSequences back(format, count, length);
  std::vector<double> scratch(2 * format.digits());
  BigFloat real(0, bits);
  BigFloat imag(0, bits);
  for (std::size_t s = 0; s < count; ++s) {
    for (std::size_t m = 0; 2 * m <= length; ++m) {
      reader.read(s, m, real.get(), imag.get());
      back.set_coefficient(s, m, real.get(), imag.get(), 3, scratch.data());
      if (m % (1 + length / 16) != 0 && 2 * m + 1 < length) continue;
      BigFloat known_real(0, bits);
      BigFloat known_imag(0, bits);
      for (std::size_t k = 0; k < length; ++k) {
        known_real = known_real + x[s][k] * cosines[k * m % length];
        known_imag = known_imag - x[s][k] * sines[k * m % length];
      }
      CHECK(is_within(real * unit / 2, known_real / static_cast<long>(length), error));
      CHECK(is_within(imag * unit / 2, known_imag / static_cast<long>(length), error));
    }
  }

  back.transform(dft, {1});
  const BigFloat gain = unit * unit * (4 * static_cast<long>(length));
  const Magnitude both_ways =
      dft.error(format.rounding() * 2) * magnitude(gain) + error * std::sqrt(static_cast<double>(length));
  std::size_t wrong = 0;
  for (std::size_t s = 0; s < count; ++s) {
    for (std::size_t k = 0; k < length; ++k) {
      const BigFloat found = lane_value(format, back.pack(s, k / pack_width) + k % pack_width) * gain;
      wrong += is_within(found, x[s][k], both_ways) ? 0U : 1U;
    }
  }
  CHECK(wrong == 0);
}

}  // namespace randlat::testing
