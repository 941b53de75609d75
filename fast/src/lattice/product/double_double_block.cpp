#include "fast/lattice/product/double_double_block.hpp"

#include <array>

#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

// A block's largest number stays within 2^±60, so this covers all that underflows, in an error's square too.
constexpr std::int64_t exponent_drift = 60;
constexpr double underflow_error = 0x1p-480;

/// The values w(kz/N) of a block: a window of a cyclic table, or gathered.
class KernelWindow {
 public:
  KernelWindow(const DoubleDoubleKernel& kernel, Residue z, std::size_t first, std::size_t count) {
    if (kernel.order.is_cyclic()) {
      const std::size_t start = (first + kernel.order.slot(z)) % kernel.order.point_count();
      high_ = &kernel.high[start];
      low_ = &kernel.low[start];
      return;
    }
    std::array<std::uint32_t, block_size> slots;
    kernel.order.slots(z, first, std::span(slots).first(count));
    for (std::size_t i = 0; i < count; ++i) {
      gathered_[i] = kernel.high[slots[i]];
      gathered_[block_size + i] = kernel.low[slots[i]];
    }
  }

  const double* high() const { return high_; }
  const double* low() const { return low_; }

 private:
  std::array<double, 2 * block_size> gathered_;
  const double* high_ = gathered_.data();
  const double* low_ = gathered_.data() + block_size;
};

/// x ← x·v + slope·w + one, with v = 1 + weight·w.
struct BlockUpdate {
  DoubleDouble weight;
  double kernel_error;
  DoubleDouble slope;
  double one;
};

template <int Repeats, bool Adds>
void update_numbers(const BlockUpdate& update, const KernelWindow& window, std::size_t count,
                    double* __restrict high, double* __restrict low, double* __restrict error) {
  constexpr double epsilon = DoubleDouble::epsilon;
  const auto [weight, kernel_error, slope, one] = update;
  const double* w_high = window.high();
  const double* w_low = window.low();
  for (std::size_t i = 0; i < count; ++i) {
    const DoubleDouble w{w_high[i], w_low[i]};
    const double w_error =
        kernel_error + 3 * epsilon * std::abs(w.high);  // with the weight's and the product's
    const DoubleDouble v = weight * w + DoubleDouble{1, 0};
    const double v_error = weight.high * w_error + epsilon / 2;
    const double growth = std::abs(v.high) + v_error;
    const double fresh = v_error + (Adds ? 2 : 1) * epsilon * std::abs(v.high);
    DoubleDouble x{high[i], low[i]};
    double x_error = error[i] + underflow_error;
    for (int repeat = 0; repeat < Repeats; ++repeat) {
      x_error = x_error * growth + std::abs(x.high) * fresh;
      x = x * v;
    }
    if constexpr (Adds) {
      x = x + slope * w + DoubleDouble{one, 0};
      x_error += slope.high * w_error + epsilon * one;
    }
    high[i] = x.high;
    low[i] = x.low;
    error[i] = x_error + underflow_error;
  }
}

RANDLAT_VECTORISED void update_block(const BlockUpdate& update, int repeats, bool adds,
                                     const KernelWindow& window, std::size_t count, double* high, double* low,
                                     double* error) {
  if (adds) {
    update_numbers<1, true>(update, window, count, high, low, error);
  } else if (repeats == 1) {
    update_numbers<1, false>(update, window, count, high, low, error);
  } else {
    update_numbers<2, false>(update, window, count, high, low, error);
  }
}

RANDLAT_VECTORISED Summary summarise_block(std::int64_t exponent, std::size_t count, const double* high,
                                           const double* error) {
  double least = high[0];
  double most = high[0];
  double total = 0;
  double squares = 0;
  double error_squares = 0;
#pragma omp simd reduction(min : least) reduction(max : most) reduction(+ : total, squares, error_squares)
  for (std::size_t i = 0; i < count; ++i) {
    least = high[i] < least ? high[i] : least;
    most = high[i] > most ? high[i] : most;
    total += high[i];
    squares += high[i] * high[i];
    error_squares += error[i] * error[i];
  }
  return {exponent, least, most, total, {squares, 2 * exponent}, {error_squares, 2 * exponent}};
}

/// Adds the upper half of the numbers to the lower half.
RANDLAT_VECTORISED void fold_halves(std::size_t half, double* __restrict high, double* __restrict low) {
#pragma omp simd
  for (std::size_t i = 0; i < half; ++i) {
    const DoubleDouble sum = DoubleDouble{high[i], low[i]} + DoubleDouble{high[half + i], low[half + i]};
    high[i] = sum.high;
    low[i] = sum.low;
  }
}

RANDLAT_VECTORISED void cut_numbers(double scale, double centre, double radix, std::size_t count,
                                    const double* high, const double* low, std::span<double* const> digits,
                                    std::size_t first) {
  std::array<double, block_size> rest_low;
  double* __restrict rest = digits.back() + first;
  for (std::size_t i = 0; i < count; ++i) {
    const DoubleDouble x = DoubleDouble{high[i] * scale, low[i] * scale} + DoubleDouble{-centre, 0};
    rest[i] = x.high;
    rest_low[i] = x.low;
  }
  for (std::size_t k = 0; k + 1 < digits.size(); ++k) {
    double* __restrict digit = digits[k] + first;
    for (std::size_t i = 0; i < count; ++i) {
      digit[i] = nearest_integer(rest[i]);
      const DoubleDouble x = exact_sum(rest[i] - digit[i], rest_low[i]);
      rest[i] = x.high * radix;
      rest_low[i] = x.low * radix;
    }
  }
}

}  // namespace

DoubleDoubleBlock::DoubleDoubleBlock(const Kernel& kernel, std::size_t first, std::size_t count)
    : kernel_(&kernel), first_(first), count_(count), storage_(3 * block_size) {
  std::fill_n(storage_.data(), 3 * block_size, 0.0);
}

void DoubleDoubleBlock::load(Residue z) {
  const KernelWindow window(*kernel_, z, first_, count_);
  std::copy_n(window.high(), count_, high());
  std::copy_n(window.low(), count_, low());
  for (std::size_t i = 0; i < count_; ++i)
    error()[i] = kernel_->error + DoubleDouble::epsilon * std::abs(high()[i]);
  summary_.exponent = 0;
  summarise();
}

void DoubleDoubleBlock::multiply(const Factor& factor) {
  const KernelWindow window(*kernel_, factor.z, first_, count_);
  BlockUpdate update{factor.rounded_weight, kernel_->error, {}, 0};
  int repeats = factor.power;
  if (factor.finds_less_one) {
    rescale(factor.leaves_less_one ? std::max(summary_.exponent, magnitude(factor.weight).exponent()) : 0);
    update.slope = factor.weight.times_power_of_two(-summary_.exponent).to_double_double();
    update.one = factor.leaves_less_one ? 0 : 1;
    do {
      update_block(update, 1, true, window, count_, high(), low(), error());
    } while (--repeats > 0 && factor.leaves_less_one);
  }
  if (repeats > 0) update_block(update, repeats, false, window, count_, high(), low(), error());
  summarise();
}

void DoubleDoubleBlock::rescale(std::int64_t exponent) {
  if (exponent == summary_.exponent) return;
  const double scale = power_of_two(summary_.exponent - exponent);
  for (std::size_t i = 0; i < 3 * block_size; ++i) storage_[i] *= scale;
  for (std::size_t i = 0; i < count_; ++i) error()[i] += underflow_error;
  summary_.exponent = exponent;
}

void DoubleDoubleBlock::summarise() {
  summary_ = summarise_block(summary_.exponent, count_, high(), error());
  const std::int64_t drift = summary_.largest().exponent() - summary_.exponent;
  if (summary_.largest().is_zero() || std::abs(drift) <= exponent_drift) return;
  rescale(summary_.exponent + std::clamp<std::int64_t>(drift, -1000, 1000));
  summary_ = summarise_block(summary_.exponent, count_, high(), error());
}

Bounded DoubleDoubleBlock::sum() const {
  std::array<double, 2 * block_size> copy;  // the entries past count_ are 0
  std::copy_n(high(), copy.size(), copy.begin());
  int levels = 0;
  for (std::size_t half = block_size / 2; half > 0; half /= 2, ++levels) {
    fold_halves(half, copy.data(), copy.data() + block_size);
  }
  double bound = 0;
  for (std::size_t i = 0; i < count_; ++i) {
    bound += error()[i] + (3 * levels + 1) * roundoff * roundoff * std::abs(high()[i]);
  }
  BigFloat value(0, 128);
  mpfr_set_d(value.get(), copy[0], MPFR_RNDN);
  mpfr_add_d(value.get(), value.get(), copy[block_size], MPFR_RNDN);
  return {value.times_power_of_two(summary_.exponent), {bound, summary_.exponent}};
}

void DoubleDoubleBlock::cut(const Cut& how, std::span<double* const> digits) const {
  const double scale =
      summary_.largest().is_zero() ? 0 : power_of_two(summary_.exponent - how.exponent + how.shift);
  cut_numbers(scale, how.centre * power_of_two(how.shift), power_of_two(how.bits), count_, high(), low(),
              digits, first_);
}

}  // namespace randlat::fast
