#include "approximation/lattice_samples.hpp"

#include <cmath>
#include <optional>

#include "numbers/blocks.hpp"
#include "reference/approximation/fit.hpp"
#include "reference/approximation/test_function.hpp"

namespace randlat::reference {
namespace {

/// sin 2π(r/N + Δ − 1/2) for 0 ≤ r < N, by the addition theorem from two tables of about √N entries.
class ShiftedSines {
 public:
  ShiftedSines(Residue modulus, Bits bits)
      : modulus_(modulus),
        bits_(bits),
        width_(static_cast<Residue>(std::sqrt(static_cast<double>(modulus)))) {
    for (Residue r = 0; r < width_; ++r) fine_.push_back(phase(Rational(r, modulus), bits + guard_bits));
  }

  void set_shift(const Rational& shift) {
    start_ = shift - Rational(1, 2);
    coarse_.clear();
    for (Residue r = 0; r < modulus_; r += width_) {
      coarse_.push_back(phase(start_ + Rational(r, modulus_), bits_ + guard_bits));
    }
  }

  Interval operator()(Residue r) const {
    const Complex& coarse = coarse_[static_cast<std::size_t>(r / width_)];
    const Complex& fine = fine_[static_cast<std::size_t>(r % width_)];
    Interval sine = coarse.re * fine.im + coarse.im * fine.re;
    const bool cancels = contains_zero(sine) || mpfr_get_exp(&sine.get()->left) < 4 - guard_bits;
    return cancels ? sin_of_turns(start_ + Rational(r, modulus_), bits_) : std::move(sine);
  }

 private:
  static constexpr Bits guard_bits = 24;

  Residue modulus_;
  Bits bits_;
  Residue width_;
  Rational start_;
  std::vector<Complex> fine_;
  std::vector<Complex> coarse_;
};

/// The t = {r/N + Δ} − 1/2 of one coordinate, as integers over a denominator that the kink's radius shares.
class CentredPoints {
 public:
  CentredPoints(Residue modulus, const Rational& shift)
      : step_(2 * denominator(shift) * denominator(kink_radius())),
        denominator_(step_ * modulus),
        half_(denominator_ / 2),
        start_(numerator(shift * denominator_) - half_) {}

  const Integer& common_denominator() const { return denominator_; }

  /// Sets `result` to the square of the numerator. Requires 0 ≤ r < N and 0 ≤ Δ < 1.
  void square_at(Residue r, Integer& result) const {
    result = start_;
    mpz_addmul_ui(result.backend().data(), step_.backend().data(), static_cast<unsigned long>(r));
    if (result >= half_) result -= denominator_;
    result *= result;
  }

 private:
  Integer step_;
  Integer denominator_;
  Integer half_;
  Integer start_;
};

void multiply_by_integer(Interval& x, const Integer& factor) {
  mpfi_mul_z(x.get(), x.get(), factor.backend().data());
}

}  // namespace

std::vector<Interval> samples_by_points(TestFunction f, const Design& design, Bits bits,
                                        const Execution& execution) {
  const Residue modulus = design.lattice().modulus();
  const std::vector<Residue>& z = design.lattice().z();
  const ProductFunction function(f, design.space(), bits);
  const std::vector<Rational> shift = exact_shift(design);
  return tabulate(static_cast<std::size_t>(modulus), execution, [&](std::size_t k) {
    std::vector<Rational> x = shift;
    for (std::size_t j = 0; j < x.size(); ++j)
      x[j] += Rational(static_cast<Residue>(k) * z[j] % modulus, modulus);
    return function.value(x);
  });
}

std::vector<Interval> samples_by_factors(TestFunction f, const Design& design, Bits bits,
                                         const Execution& execution) {
  const Residue modulus = design.lattice().modulus();
  const std::vector<Residue>& z = design.lattice().z();
  const ProductFunction function(f, design.space(), bits);
  const std::vector<Rational> shift = exact_shift(design);
  std::optional<ShiftedSines> sines;
  if (f == TestFunction::f2) sines.emplace(modulus, bits);
  const Interval height = sines ? Interval(1, bits) : kink_scale(bits);
  std::vector<Interval> values = tabulate(static_cast<std::size_t>(modulus), silent(execution),
                                          [&](std::size_t) { return Interval(1, bits); });

  Stages coordinates(execution, static_cast<double>(z.size()));
  for (std::size_t j = 0; j < z.size(); ++j) {
    const CentredPoints points(modulus, shift[j]);
    const Integer unit = points.common_denominator() * points.common_denominator();
    const Integer squared_radius = numerator(kink_radius() * kink_radius() * unit);
    // The factor is scale·unit·t²·sin 2πt for f2, and else base + scale·unit·max(a² − t², 0).
    Interval scale = height / unit;
    if (f == TestFunction::fading) scale *= sqrt(squared_weight(design.space(), j, bits));
    const Interval base = function.factor(j, 0);
    if (sines) sines->set_shift(shift[j]);

    for_each_block(values.size(), coordinates.next(1), [&](std::size_t begin, std::size_t end) {
      Integer part;
      Interval factor;
      for (std::size_t k = begin; k < end; ++k) {
        if (is_zero(values[k])) continue;
        const Residue r = static_cast<Residue>(k) * z[j] % modulus;
        points.square_at(r, part);
        if (!sines) mpz_sub(part.backend().data(), squared_radius.backend().data(), part.backend().data());
        if (part.sign() < 0) part = 0;
        multiply_by_integer(factor = scale, part);
        values[k] *= sines ? factor *= (*sines)(r) : factor += base;
      }
    });
  }
  return values;
}

}  // namespace randlat::reference
