#include "fast/lattice/product/big_float_block.hpp"

#include "core/stop.hpp"

namespace randlat::fast {
namespace {

/// The 64 bits of a significand that start `offset` bits below its top.
std::uint64_t significand_window(mpfr_srcptr x, std::size_t offset) {
  const auto* limbs = static_cast<const mp_limb_t*>(mpfr_custom_get_significand(x));
  const std::size_t limb = static_cast<std::size_t>(mpfr_get_prec(x) - 1) / 64 - offset / 64;
  const std::size_t within = offset % 64;
  return within == 0 ? limbs[limb] : (limbs[limb] << within) | (limbs[limb - 1] >> (64 - within));
}

}  // namespace

void BigFloatProducts::fill(const Bounded& number) {
  for (std::size_t i = 0; i < errors_.size(); ++i) mpfr_set(values_[i], number.value.get(), MPFR_RNDN);
  std::ranges::fill(errors_, number.error + magnitude(number.value) * Magnitude(1, -bits_));
}

void BigFloatProducts::load(std::span<const mpfr_srcptr> kernel) {
  for (std::size_t i = 0; i < errors_.size(); ++i) {
    mpfr_set(values_[i], kernel[i], MPFR_RNDN);
    errors_[i] = (magnitude(kernel[i]) * 2 + 1) * Magnitude(1, -bits_);
  }
}

void BigFloatProducts::multiply(const Factor& factor, std::span<const mpfr_srcptr> kernel) {
  const Magnitude epsilon(1, -bits_);
  const Magnitude weight_error = magnitude(factor.weight) * epsilon;
  const BigFloat one(1, bits_);
  BigFloat term(0, bits_);
  BigFloat v(0, bits_);
  for (std::size_t i = 0; i < errors_.size(); ++i) {
    mpfr_mul(term.get(), factor.weight.get(), kernel[i], MPFR_RNDN);
    mpfr_add(v.get(), term.get(), one.get(), MPFR_RNDN);
    const Magnitude term_error = weight_error + magnitude(term) * Magnitude(4, -bits_);
    const Magnitude rounding = magnitude(v) * epsilon;
    const Magnitude v_error = term_error + rounding;
    const Magnitude growth = magnitude(v) + v_error;
    const Magnitude fresh = v_error + rounding;
    mpfr_ptr x = values_[i];
    bool less_one = factor.finds_less_one;
    for (int repeat = 0; repeat < factor.power; ++repeat, less_one = factor.leaves_less_one) {
      errors_[i] = errors_[i] * growth + magnitude(x) * fresh;
      mpfr_mul(x, x, v.get(), MPFR_RNDN);
      if (!less_one) continue;
      mpfr_add(x, x, factor.leaves_less_one ? term.get() : v.get(), MPFR_RNDN);
      errors_[i] += (factor.leaves_less_one ? term_error : v_error) + magnitude(x) * epsilon;
    }
  }
}

void BigFloatProducts::add_product(const BigFloatProducts& a, const BigFloatProducts& b) {
  const Magnitude epsilon(1, -bits_);
  BigFloat term(0, bits_);
  for (std::size_t i = 0; i < errors_.size(); ++i) {
    mpfr_mul(term.get(), a.values_[i], b.values_[i], MPFR_RNDN);
    mpfr_add(values_[i], values_[i], term.get(), MPFR_RNDN);
    errors_[i] += a.errors_[i] * (magnitude(b.values_[i]) + b.errors_[i]) +
                  magnitude(a.values_[i]) * b.errors_[i] +
                  (magnitude(term) + magnitude(values_[i])) * epsilon;
  }
}

Summary BigFloatProducts::summary() const {
  Summary result{.least = 1, .most = -1, .squares = {}, .error_squares = {}};
  for (std::size_t i = 0; i < errors_.size(); ++i) {
    result.exponent = std::max(result.exponent, magnitude(values_[i]).exponent());
  }
  double squares = 0;
  for (std::size_t i = 0; i < errors_.size(); ++i) {
    const double x = mpfr_sgn(values_[i]) * magnitude(values_[i]).in_units(result.exponent);
    result.least = std::min(result.least, x);
    result.most = std::max(result.most, x);
    result.total += x;
    squares += x * x;
    result.error_squares += errors_[i] * errors_[i];
  }
  result.squares = {squares, 2 * result.exponent};
  return result;
}

// With 32 more bits, the roundings of a sum together stay below ε·Σ|x|.
Bounded BigFloatProducts::sum() const {
  Bounded result{BigFloat(0, bits_ + 32), {}};
  for (std::size_t i = 0; i < errors_.size(); ++i) {
    mpfr_add(result.value.get(), result.value.get(), values_[i], MPFR_RNDN);
    result.error += errors_[i] + magnitude(values_[i]) * Magnitude(1, -bits_);
  }
  return result;
}

BigFloatBlock BigFloatBlock::copy() const {
  BigFloatBlock result = zeros();
  for (std::size_t i = 0; i < errors_.size(); ++i) mpfr_set(result.values_[i], values_[i], MPFR_RNDN);
  result.errors_ = errors_;
  return result;
}

Bounded BigFloatBlock::dot(const BigFloatBlock& other) const {
  Bounded result{BigFloat(0, bits_ + 32), {}};
  BigFloat term(0, bits_);
  for (std::size_t i = 0; i < errors_.size(); ++i) {
    mpfr_mul(term.get(), values_[i], other.values_[i], MPFR_RNDN);
    mpfr_add(result.value.get(), result.value.get(), term.get(), MPFR_RNDN);
    result.error += errors_[i] * (magnitude(other.values_[i]) + other.errors_[i]) +
                    magnitude(values_[i]) * other.errors_[i] + magnitude(term) * Magnitude(2, -bits_);
  }
  return result;
}

std::vector<mpfr_srcptr> BigFloatBlock::kernel_values(Residue z) const {
  std::vector<std::uint32_t> slots(errors_.size());
  kernel_->order.slots(z, run_, slots);
  std::vector<mpfr_srcptr> values;
  values.reserve(slots.size());
  for (const std::uint32_t slot : slots) values.push_back(kernel_->values[slot]);
  return values;
}

// Adding 2β fixes the exponent, and adding β/2 to every digit makes each a bit field of the significand.
void BigFloatBlock::cut(const Cut& how, std::span<double* const> digits) const {
  const std::size_t last = digits.size() - 1;
  const auto width = static_cast<std::size_t>(how.bits);
  BigFloat fixed(0, static_cast<int>(2 + width * last + 64));
  BigFloat offset(0, fixed.bits() + 128);
  mpfr_set_d(offset.get(), -how.centre * power_of_two(how.shift), MPFR_RNDN);
  offset = offset + (2L << width);
  for (std::size_t k = 0; k <= last; ++k) {
    check_stop();
    offset = offset + BigFloat(1, 2).times_power_of_two(how.bits - 1 - static_cast<long>(k * width));
  }
  offset = offset.times_power_of_two(how.exponent - how.shift);
  const double half = power_of_two(how.bits - 1);
  for (std::size_t i = 0; i < errors_.size(); ++i) {
    mpfr_add(fixed.get(), values_[i], offset.get(), MPFR_RNDN);
    digits[0][i] = static_cast<double>(significand_window(fixed.get(), 1) >> (63 - width)) - half;
    for (std::size_t k = 1; k < last; ++k) {
      digits[k][i] =
          static_cast<double>(significand_window(fixed.get(), 2 + k * width) >> (64 - width)) - half;
    }
    const auto centred =
        static_cast<std::int64_t>(significand_window(fixed.get(), 2 + last * width) ^ (1ULL << 63U));
    digits[last][i] = static_cast<double>(centred) * power_of_two(how.bits - 64);
  }
}

}  // namespace randlat::fast
