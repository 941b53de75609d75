#include "approximation/interpolation/periodic_function.hpp"

#include <array>
#include <bit>
#include <utility>

#include "core/threads.hpp"

namespace randlat::fast {

PeriodicFunction::PeriodicFunction(const FixedPoint& format, WaveSum sum, Residue modulus, int threads)
    : format_(format),
      sum_(std::move(sum)),
      modulus_(modulus),
      modulus_bits_(static_cast<int>(std::bit_width(static_cast<std::uint64_t>(modulus - 1)))) {
  format.append_constant(stretch_,
                         BigFloat(Rational(Residue{1} << modulus_bits_, modulus), format.bits() + 8));
  if (sum_.is_polynomial()) {
    read_polynomial();
  } else {
    read_pieces(threads);
  }
}

double PeriodicFunction::products_for(const FixedPoint& format, const Rational& beta) {
  return denominator(beta) == 1 ? 3 + beta.convert_to<double>() : format.bits() / 2.0;
}

// The coefficients alternate and fall from the second, which is below π²/2, so Horner's sums stay below 8.
void PeriodicFunction::read_polynomial() {
  const std::vector<BigFloat> piece = sum_.piece(1, 1);
  std::vector<double> constants;
  Magnitude slope;
  for (std::size_t j = sum_.is_odd() ? 1 : 0; j < piece.size(); j += 2, ++terms_) {
    format_.append_constant(constants, piece[j]);
    slope += magnitude(piece[j]) * static_cast<double>(terms_ + 1);
  }
  coefficients_.resize(terms_ * format_.pack_size());
  for (std::size_t j = 0; j < terms_; ++j)
    format_.fill(&coefficients_[j * format_.pack_size()], &constants[j * format_.digits()]);
  error_ = format_.rounding() * (slope * 7 + static_cast<double>(2 * terms_ + 2));
}

// The octave 2^−o ≤ x < 2^{1−o}, for o = 2 … n + 1, has the pieces x = (centre + δ)/2^{o+b+1} with |δ| ≤ 1.
void PeriodicFunction::read_pieces(int threads) {
  piece_bits_ = std::clamp((modulus_bits_ - 3) / 4, 2, 5);
  const auto exponent_of = [&](std::size_t i) {
    return static_cast<int>(i >> piece_bits_) + piece_bits_ + 3;
  };
  const std::size_t per_octave = std::size_t{1} << piece_bits_;
  std::vector<std::vector<BigFloat>> pieces(static_cast<std::size_t>(modulus_bits_) * per_octave);
  parallel_for(pieces.size(), threads, [&](std::size_t i) {
    std::vector<BigFloat>& piece = pieces[i];
    piece = sum_.piece(static_cast<Residue>(2 * (per_octave + i % per_octave) + 1), exponent_of(i));
    for (Magnitude dropped; piece.size() > 1; piece.pop_back()) {
      dropped += magnitude(piece.back());
      if (format_.rounding() < dropped) break;
    }
  });
  Magnitude slope;  // in x
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    terms_ = std::max(terms_, pieces[i].size());
    Magnitude sum;
    for (std::size_t j = 1; j < pieces[i].size(); ++j)
      sum += magnitude(pieces[i][j]) * static_cast<double>(j);
    slope = std::max(slope, sum * Magnitude(1, exponent_of(i)));
  }
  for (std::vector<BigFloat>& piece : pieces) {
    piece.resize(terms_, BigFloat(0, 53));
    for (const BigFloat& coefficient : piece) format_.append_constant(coefficients_, coefficient);
  }
  error_ = format_.rounding() * (slope * 3 + static_cast<double>(2 * terms_ + 2));
}

LatticeLine PeriodicFunction::line(Residue step, const Rational& offset) const {
  const Rational position = offset * modulus_;
  const Rational lifted = sum_.is_polynomial() ? position : position + Rational(1, 2);
  Integer whole;
  mpz_fdiv_q(whole.backend().data(), mpq_numref(lifted.backend().data()),
             mpq_denref(lifted.backend().data()));
  const Rational fraction = position - whole;
  const Rational x = fraction / modulus_;
  LatticeLine line{
      step,
      static_cast<Residue>(mpz_fdiv_ui(whole.backend().data(), static_cast<unsigned long>(modulus_))),
      BigFloat(fraction, 53).to_double(),
      {}};
  format_.append_constant(line.digits, BigFloat(sum_.is_polynomial() ? 2 * x : x, format_.bits() + 8));
  if (!sum_.is_polynomial()) format_.append_constant(line.digits, sum_.at(x));
  return line;
}

void PeriodicFunction::write(const LatticeLine& line, std::size_t pack, double* out, double* scratch) const {
  const Residue residue = (static_cast<Residue>(pack * pack_width) * line.step + line.whole) % modulus_;
  if (sum_.is_polynomial()) {
    write_polynomial(line, residue, out, scratch);
  } else {
    write_pieces(line, residue, out, scratch);
  }
}

void PeriodicFunction::write_polynomial(const LatticeLine& line, Residue residue, double* out,
                                        double* scratch) const {
  const std::size_t size = format_.pack_size();
  const double unit = power_of_two(format_.digit_bits() - modulus_bits_);
  for (std::size_t lane = 0; lane < pack_width; ++lane) {
    scratch[lane] = static_cast<double>(2 * residue - modulus_) * unit;
    residue += line.step - (residue + line.step >= modulus_ ? modulus_ : 0);
  }
  std::fill(scratch + pack_width, scratch + size, 0);
  format_.fill(scratch + size, line.digits.data());
  format_.multiply_by_constant(scratch, scratch, stretch_.data(), scratch + size);  // 2x − 1
  double* const square = scratch + size;
  format_.multiply(square, scratch, scratch);
  const double* sum = &coefficients_[(terms_ - 1) * size];
  for (std::size_t j = terms_ - 1; j-- > 0; sum = out)
    format_.multiply(out, sum, square, &coefficients_[j * size]);
  if (sum_.is_odd()) format_.multiply(out, sum, scratch);
}

void PeriodicFunction::write_pieces(const LatticeLine& line, Residue residue, double* out,
                                    double* scratch) const {
  const std::size_t size = format_.pack_size();
  const std::size_t digits = format_.digits();
  const double unit = power_of_two(format_.digit_bits() - modulus_bits_);
  const auto modulus = static_cast<double>(modulus_);
  const auto bits = static_cast<unsigned>(piece_bits_);
  std::array<double, pack_width> centres;
  std::array<double, pack_width> gains;
  std::array<const double*, pack_width> polynomials;
  std::array<bool, pack_width> is_nearest;
  for (std::size_t lane = 0; lane < pack_width; ++lane) {
    auto whole = static_cast<double>(residue);
    if (2 * (whole + line.fraction) > modulus) whole -= modulus;
    is_nearest[lane] = residue == 0;
    const double x = (whole + line.fraction) / modulus;
    // The exponent of |x| and the first bits of its mantissa name the piece.
    const std::uint64_t name = std::bit_cast<std::uint64_t>(std::clamp(
                                   std::abs(x), power_of_two(-modulus_bits_ - 1), 0.5 - 0x1p-54)) >>
                               (52 - bits);
    const std::uint64_t octave = 1023 - (name >> bits);
    const auto centre = std::bit_cast<double>((2 * name + 1) << (51 - bits));
    polynomials[lane] =
        &coefficients_[(((octave - 2) << bits) + (name & ((1U << bits) - 1))) * terms_ * digits];
    centres[lane] = std::copysign(centre, x) * format_.radix();
    gains[lane] =
        is_nearest[lane] ? 1 : std::copysign(power_of_two(static_cast<std::int64_t>(octave + bits + 1)), x);
    scratch[lane] = whole * unit;
    residue += line.step - (residue + line.step >= modulus_ ? modulus_ : 0);
  }
  std::fill(scratch + pack_width, scratch + size, 0);
  format_.fill(scratch + size, line.digits.data());
  format_.multiply_by_constant(scratch, scratch, stretch_.data(), scratch + size);
  for (std::size_t lane = 0; lane < pack_width; ++lane) scratch[lane] -= centres[lane];
  format_.amplify(scratch, scratch, gains.data());

  const auto gather = [&](std::size_t j, double* pack) {
    for (std::size_t lane = 0; lane < pack_width; ++lane)
      format_.set_lane(pack + lane, polynomials[lane] + j * digits);
  };
  gather(terms_ - 1, out);
  for (std::size_t j = terms_ - 1; j-- > 0;) {
    gather(j, scratch + size);
    format_.multiply(out, out, scratch, scratch + size);
  }
  for (std::size_t lane = 0; lane < pack_width; ++lane) {
    if (is_nearest[lane]) {
      format_.set_lane(out + lane, &line.digits[digits]);
    } else if (sum_.is_odd() && gains[lane] < 0) {
      for (std::size_t i = lane; i < size; i += pack_width) out[i] = -out[i];
    }
  }
}

}  // namespace randlat::fast
