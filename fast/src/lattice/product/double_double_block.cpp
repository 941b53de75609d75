#include "fast/lattice/product/double_double_block.hpp"

#include <array>

#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

// A block's reach stays within 2^±60, so this covers all that underflows, in an error's square too.
constexpr std::int64_t exponent_drift = 60;
constexpr double underflow_error = 0x1p-480;

/// The values w(kz/N) of a block: a window of a cyclic table, or gathered.
class KernelWindow {
 public:
  KernelWindow(const DoubleDoubleKernel& kernel, Residue z, const PointRun& run) {
    if (const std::optional<std::size_t> start = kernel.order.window(z, run)) {
      high_ = &kernel.high[*start];
      low_ = &kernel.low[*start];
      return;
    }
    std::array<std::uint32_t, block_size> slots;
    kernel.order.slots(z, run, std::span(slots).first(run.count));
    for (std::size_t i = 0; i < run.count; ++i) {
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

/// x ← x + scale·a·b, for arrays of high parts, low parts and errors that lie `stride` apart. Returns the
/// largest |x| with its error.
RANDLAT_VECTORISED double add_products(const double* a, const double* b, double scale, std::size_t stride,
                                       std::size_t count, double* __restrict high, double* __restrict low,
                                       double* __restrict error) {
  constexpr double epsilon = DoubleDouble::epsilon;
  for (std::size_t i = 0; i < count; ++i) {
    const double a_high = a[i] * scale;
    const double b_error = b[2 * stride + i];
    const double inherited =
        a[2 * stride + i] * scale * (std::abs(b[i]) + b_error) + std::abs(a_high) * b_error;
    const DoubleDouble term = DoubleDouble{a_high, a[stride + i] * scale} * DoubleDouble{b[i], b[stride + i]};
    const DoubleDouble sum = DoubleDouble{high[i], low[i]} + term;
    error[i] += inherited + epsilon * (std::abs(high[i]) + 2 * std::abs(term.high)) + underflow_error;
    high[i] = sum.high;
    low[i] = sum.low;
  }
  double reach = 0;  // in a loop of its own: GCC does not vectorise an `omp simd` loop with structs in it
#pragma omp simd reduction(max : reach)
  for (std::size_t i = 0; i < count; ++i) {
    const double size = std::abs(high[i]) + error[i];
    reach = size > reach ? size : reach;
  }
  return reach;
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

/// Σ (error + share·|x|).
RANDLAT_VECTORISED double sum_errors(std::size_t count, const double* high, const double* error,
                                     double share) {
  double sum = 0;
#pragma omp simd reduction(+ : sum)
  for (std::size_t i = 0; i < count; ++i) sum += error[i] + share * std::abs(high[i]);
  return sum;
}

/// Adds the upper half of the numbers to the lower half.
RANDLAT_VECTORISED void fold_halves(std::size_t half, double* __restrict high, double* __restrict low,
                                    const double* upper_high, const double* upper_low) {
  for (std::size_t i = 0; i < half; ++i) {
    const DoubleDouble sum = DoubleDouble{high[i], low[i]} + DoubleDouble{upper_high[i], upper_low[i]};
    high[i] = sum.high;
    low[i] = sum.low;
  }
}

RANDLAT_VECTORISED void cut_numbers(double scale, double centre, double radix, std::size_t count,
                                    const double* high, const double* low, std::span<double* const> digits) {
  std::array<double, block_size> rest_low;
  double* __restrict rest = digits.back();
  for (std::size_t i = 0; i < count; ++i) {
    const DoubleDouble x = DoubleDouble{high[i] * scale, low[i] * scale} + DoubleDouble{-centre, 0};
    rest[i] = x.high;
    rest_low[i] = x.low;
  }
  for (std::size_t k = 0; k + 1 < digits.size(); ++k) {
    double* __restrict digit = digits[k];
    for (std::size_t i = 0; i < count; ++i) {
      digit[i] = nearest_integer(rest[i]);
      const DoubleDouble x = exact_sum(rest[i] - digit[i], rest_low[i]);
      rest[i] = x.high * radix;
      rest_low[i] = x.low * radix;
    }
  }
}

}  // namespace

DoubleDoubleBlock::DoubleDoubleBlock(const Kernel& kernel, const PointRun& run)
    : kernel_(&kernel), run_(run), storage_(3 * stride()) {
  std::fill_n(storage_.data(), 3 * stride(), 0.0);
}

DoubleDoubleBlock DoubleDoubleBlock::copy() const {
  DoubleDoubleBlock result = zeros();
  std::copy_n(storage_.data(), 3 * stride(), result.storage_.data());
  result.exponent_ = exponent_;
  result.reach_ = reach_;
  return result;
}

void DoubleDoubleBlock::fill(const Bounded& number) {
  const Magnitude size = magnitude(number.value);
  reach_ = size + number.error;
  exponent_ = reach_.exponent();
  summary_.reset();
  const DoubleDouble x = number.value.times_power_of_two(-exponent_).to_double_double();
  const double x_error = (number.error + size * DoubleDouble::epsilon).in_units(exponent_) + underflow_error;
  std::fill_n(high(), run_.count, x.high);
  std::fill_n(low(), run_.count, x.low);
  std::fill_n(error(), run_.count, reach_.is_zero() ? 0 : x_error);
}

void DoubleDoubleBlock::load(Residue z) {
  const KernelWindow window(*kernel_, z, run_);
  std::copy_n(window.high(), run_.count, high());
  std::copy_n(window.low(), run_.count, low());
  for (std::size_t i = 0; i < run_.count; ++i)
    error()[i] = kernel_->error + DoubleDouble::epsilon * std::abs(high()[i]);
  exponent_ = 0;
  summarise();
}

void DoubleDoubleBlock::multiply(const Factor& factor) {
  const KernelWindow window(*kernel_, factor.z, run_);
  BlockUpdate update{factor.rounded_weight, kernel_->error, {}, 0};
  int repeats = factor.power;
  if (factor.finds_less_one) {
    rescale(factor.leaves_less_one ? std::max(exponent_, magnitude(factor.weight).exponent()) : 0);
    update.slope = factor.weight.times_power_of_two(-exponent_).to_double_double();
    update.one = factor.leaves_less_one ? 0 : 1;
    do {
      update_block(update, 1, true, window, run_.count, high(), low(), error());
    } while (--repeats > 0 && factor.leaves_less_one);
  }
  if (repeats > 0) update_block(update, repeats, false, window, run_.count, high(), low(), error());
  summarise();
}

void DoubleDoubleBlock::add_product(const DoubleDoubleBlock& a, const DoubleDoubleBlock& b) {
  const Magnitude added = a.reach_ * b.reach_;
  if (added.is_zero()) return;
  if (reach_.is_zero()) exponent_ = added.exponent();
  if (added.exponent() > exponent_ + exponent_drift) rescale(added.exponent());
  const double scale = power_of_two(a.exponent_ + b.exponent_ - exponent_);
  reach_ = {add_products(a.high(), b.high(), scale, stride(), run_.count, high(), low(), error()), exponent_};
  summary_.reset();
  follow_drift();
}

void DoubleDoubleBlock::rescale(std::int64_t exponent) {
  if (exponent == exponent_) return;
  const double scale = power_of_two(exponent_ - exponent);
  for (std::size_t i = 0; i < 3 * stride(); ++i) storage_[i] *= scale;
  for (std::size_t i = 0; i < run_.count; ++i) error()[i] += underflow_error;
  exponent_ = exponent;
  summary_.reset();
}

void DoubleDoubleBlock::follow_drift() {
  const std::int64_t drift = reach_.exponent() - exponent_;
  if (std::abs(drift) > exponent_drift) rescale(exponent_ + std::clamp<std::int64_t>(drift, -1000, 1000));
}

void DoubleDoubleBlock::summarise() {
  summary_ = summarise_block(exponent_, run_.count, high(), error());
  reach_ = summary_->largest() + summary_->error_squares.root();
  follow_drift();
}

Summary DoubleDoubleBlock::summary() const {
  return summary_ ? *summary_ : summarise_block(exponent_, run_.count, high(), error());
}

Bounded DoubleDoubleBlock::sum() const {
  std::array<double, 2 * block_size> copy{};
  std::copy_n(high(), run_.count, copy.data());
  std::copy_n(low(), run_.count, copy.data() + block_size);
  int levels = 0;
  for (std::size_t half = block_size / 2; half > 0; half /= 2, ++levels) {
    fold_halves(half, copy.data(), &copy[block_size], &copy[half], &copy[block_size + half]);
  }
  const double bound = sum_errors(run_.count, high(), error(), (3 * levels + 1) * roundoff * roundoff);
  BigFloat value(0, 128);
  mpfr_set_d(value.get(), copy[0], MPFR_RNDN);
  mpfr_add_d(value.get(), value.get(), copy[block_size], MPFR_RNDN);
  return {value.times_power_of_two(exponent_), {bound, exponent_}};
}

void DoubleDoubleBlock::cut(const Cut& how, std::span<double* const> digits) const {
  // Numbers that are all 0 may have any exponent.
  const double scale = power_of_two(std::min<std::int64_t>(exponent_ - how.exponent + how.shift, 1023));
  cut_numbers(scale, how.centre * power_of_two(how.shift), power_of_two(how.bits), run_.count, high(), low(),
              digits);
}

}  // namespace randlat::fast
