#include "numbers/fixed/fixed_point.hpp"

#include <array>
#include <bit>
#include <type_traits>

#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

using DigitRow = std::array<double, pack_width>;

/// The 2·digits products of one weight must add up to less than 2^51·R.
int digit_bits_for(std::size_t digits) { return 48 - static_cast<int>(std::bit_width(digits - 1)); }

std::size_t digits_to_hold(double bits) {
  std::size_t digits = 2;
  while (static_cast<double>(digits) * digit_bits_for(digits) < std::min<double>(bits, FixedPoint::most_bits))
    ++digits;
  return digits;
}

struct ProductTerms {
  const double* a;
  const double* b;
  const double* c = nullptr;
  const double* d = nullptr;
  const double* addend = nullptr;
};

/// Calls work(count). For the usual numbers of digits the count is a constant, so that loops over them
/// unroll.
template <class Work>
inline void with_digit_count(std::size_t digits, const Work& work) {
  switch (digits) {
    case 2:
      work(std::integral_constant<std::size_t, 2>());
      break;
    case 3:
      work(std::integral_constant<std::size_t, 3>());
      break;
    case 4:
      work(std::integral_constant<std::size_t, 4>());
      break;
    case 5:
      work(std::integral_constant<std::size_t, 5>());
      break;
    default:
      work(digits);
      break;
  }
}

/// Calls work(first lane, number of lanes) for all lanes. With a constant count they are the outer loop, so
/// that all sums stay in registers; otherwise `work` must loop over them.
template <class Count, class Work>
inline void over_lanes(Count /*count*/, const Work& work) {
  if constexpr (std::is_integral_v<Count>) {
    work(0, std::integral_constant<std::size_t, pack_width>());
  } else {
#pragma omp simd
    for (std::size_t lane = 0; lane < pack_width; ++lane)
      work(lane, std::integral_constant<std::size_t, 1>());
  }
}

/// out = a·b + Sign·c·d + addend for `Width` lanes from `first` on, from the last digit to the first. Beside
/// `anchor` a sum is rounded to a multiple of R, so `high` gathers the upper halves of the products of
/// digits, and `low` the rest, exactly.
template <bool ByConstants, int Sign, bool Adds, std::size_t Width>
// NOLINTNEXTLINE(readability-non-const-parameter): it is written through an index that depends on Width
inline void sum_lane_products(std::size_t digits, double radix, std::size_t first, double* out,
                              const ProductTerms& terms) {
  const double anchor = 0x1.8p52 * radix;
  const double inverse = 1 / radix;
  const auto at = [&](std::size_t digit, std::size_t lane) { return digit * pack_width + first + lane; };
  const auto second = [&](std::size_t digit, std::size_t lane) {
    return ByConstants ? digit : at(digit, lane);
  };
  std::array<double, Width> high;
  std::array<double, Width> low;
  high.fill(anchor);
#pragma GCC unroll 5
  for (std::size_t i = 0; i < digits; ++i) {
    for (std::size_t lane = 0; lane < Width; ++lane) {
      const std::size_t j = second(digits - 1 - i, lane);
      high[lane] = std::fma(terms.a[at(i, lane)], terms.b[j], high[lane]);
      if (Sign != 0) high[lane] = std::fma(Sign * terms.c[at(i, lane)], terms.d[j], high[lane]);
    }
  }
  for (std::size_t lane = 0; lane < Width; ++lane) low[lane] = (high[lane] - anchor) * inverse;
#pragma GCC unroll 4
  for (std::size_t place = digits - 1; place > 0; --place) {
    for (std::size_t lane = 0; Adds && lane < Width; ++lane) low[lane] += terms.addend[at(place, lane)];
    high.fill(anchor);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < place; ++i) {
      for (std::size_t lane = 0; lane < Width; ++lane) {
        const auto take = [&](double x, double y) {
          const double next = std::fma(x, y, high[lane]);
          low[lane] += std::fma(x, y, high[lane] - next);
          high[lane] = next;
        };
        const std::size_t j = second(place - 1 - i, lane);
        take(terms.a[at(i, lane)], terms.b[j]);
        if (Sign != 0) take(Sign * terms.c[at(i, lane)], terms.d[j]);
      }
    }
    for (std::size_t lane = 0; lane < Width; ++lane) {
      const double carry = (low[lane] + anchor) - anchor;
      out[at(place, lane)] = low[lane] - carry;
      low[lane] = ((high[lane] - anchor) + carry) * inverse;
    }
  }
  for (std::size_t lane = 0; lane < Width; ++lane)
    out[at(0, lane)] = Adds ? low[lane] + terms.addend[at(0, lane)] : low[lane];
}

template <bool ByConstants, int Sign, bool Adds = false>
inline void sum_digit_products(std::size_t digits, double radix, double* out, const ProductTerms terms) {
  with_digit_count(digits, [&](auto count) {
    over_lanes(count, [&](std::size_t first, auto width) {
      sum_lane_products<ByConstants, Sign, Adds, width>(count, radix, first, out, terms);
    });
  });
}

RANDLAT_WIDELY_VECTORISED void pack_product(std::size_t digits, double radix, double* out,
                                            const ProductTerms& terms) {
  if (terms.addend == nullptr) {
    sum_digit_products<false, 0>(digits, radix, out, terms);
  } else {
    sum_digit_products<false, 0, true>(digits, radix, out, terms);
  }
}

RANDLAT_WIDELY_VECTORISED void constant_product(std::size_t digits, double radix, double* out,
                                                const ProductTerms& terms) {
  if (terms.addend == nullptr) {
    sum_digit_products<true, 0>(digits, radix, out, terms);
  } else {
    sum_digit_products<true, 0, true>(digits, radix, out, terms);
  }
}

RANDLAT_WIDELY_VECTORISED void pack_products(std::size_t digits, double radix, double* out,
                                             const ProductTerms& terms, bool subtracts) {
  if (subtracts) {
    sum_digit_products<false, -1>(digits, radix, out, terms);
  } else {
    sum_digit_products<false, 1>(digits, radix, out, terms);
  }
}

RANDLAT_WIDELY_VECTORISED void constant_products(std::size_t digits, double radix, double* out,
                                                 const ProductTerms& terms, bool subtracts) {
  if (subtracts) {
    sum_digit_products<true, -1>(digits, radix, out, terms);
  } else {
    sum_digit_products<true, 1>(digits, radix, out, terms);
  }
}

/// (a, b) ← factor·(a + t, a − t). What the factor cuts off a digit goes to the next.
RANDLAT_WIDELY_VECTORISED void sum_and_difference(std::size_t digits, double radix, double* __restrict a,
                                                  double* __restrict b, const double* __restrict t,
                                                  double factor) {
  if (factor == 1) {
    for (std::size_t i = 0; i < digits * pack_width; ++i) {
      b[i] = a[i] - t[i];
      a[i] += t[i];
    }
    return;
  }
  DigitRow sum_rest{};
  DigitRow difference_rest{};
  for (std::size_t i = 0; i < digits; ++i, a += pack_width, b += pack_width, t += pack_width) {
#pragma omp simd
    for (std::size_t lane = 0; lane < pack_width; ++lane) {
      const double sum = (a[lane] + t[lane]) * factor;
      const double difference = (a[lane] - t[lane]) * factor;
      a[lane] = nearest_integer(sum) + sum_rest[lane] * radix;
      b[lane] = nearest_integer(difference) + difference_rest[lane] * radix;
      sum_rest[lane] = sum - nearest_integer(sum);
      difference_rest[lane] = difference - nearest_integer(difference);
    }
  }
}

RANDLAT_WIDELY_VECTORISED void amplify_digits(std::size_t digits, double radix, double* out, const double* a,
                                              const double* factors) {
  const double anchor = 0x1.8p52 * radix;
  const double inverse = 1 / radix;
  DigitRow carries{};
  for (std::size_t i = digits - 1; i > 0; --i) {
#pragma omp simd
    for (std::size_t lane = 0; lane < pack_width; ++lane) {
      const double digit = a[i * pack_width + lane] * factors[lane];
      const double high = (digit + anchor) - anchor;
      const double low = (digit - high) + carries[lane];
      const double overflow = (low + anchor) - anchor;
      out[i * pack_width + lane] = low - overflow;
      carries[lane] = (high + overflow) * inverse;
    }
  }
#pragma omp simd
  for (std::size_t lane = 0; lane < pack_width; ++lane) out[lane] = a[lane] * factors[lane] + carries[lane];
}

/// 64 bits of an integer, from the bit `first` on, which may lie outside it.
std::uint64_t bits_of_limbs(const mp_limb_t* limbs, std::int64_t count, std::int64_t first) {
  const auto limb = [&](std::int64_t i) { return i >= 0 && i < count ? limbs[i] : 0; };
  const std::int64_t index = first >> 6;
  const auto shift = static_cast<unsigned>(first & 63);
  return limb(index) >> shift | (limb(index + 1) << 1U) << (63 - shift);
}

void add_word(mpz_ptr sum, std::int64_t word) {
  (word < 0 ? mpz_sub_ui : mpz_add_ui)(sum, sum, static_cast<unsigned long>(std::abs(word)));
}

}  // namespace

FixedPoint::FixedPoint(double least_bits)
    : digits_(digits_to_hold(least_bits)),
      digit_bits_(digit_bits_for(digits_)),
      radix_(power_of_two(digit_bits_)) {}

double FixedPoint::product_seconds() const { return 1e-10 * static_cast<double>(digits_ * (digits_ + 3)); }

void FixedPoint::multiply(double* out, const double* a, const double* b, const double* addend) const {
  pack_product(digits_, radix_, out, {.a = a, .b = b, .addend = addend});
}

void FixedPoint::multiply_by_constant(double* out, const double* a, const double* constant,
                                      const double* addend) const {
  constant_product(digits_, radix_, out, {.a = a, .b = constant, .addend = addend});
}

void FixedPoint::mix(double* out, const double* a, const double* first, const double* b,
                     const double* second) const {
  constant_products(digits_, radix_, out, {a, first, b, second}, false);
}

void FixedPoint::multiply_complex(double* out, const double* a, const double* b, bool conjugate) const {
  const std::size_t size = pack_size();
  pack_products(digits_, radix_, out, {a, b, a + size, b + size}, !conjugate);
  pack_products(digits_, radix_, out + size, {a + size, b, a, b + size}, conjugate);
}

void FixedPoint::butterfly(double* a, double* b, const double* w, double factor, double* scratch) const {
  const std::size_t size = pack_size();
  if (w == nullptr) {
    amplify(scratch, b, 1.0);
    amplify(scratch + size, b + size, 1.0);
  } else {
    constant_products(digits_, radix_, scratch, {b, w, b + size, w + digits_}, true);
    constant_products(digits_, radix_, scratch + size, {b + size, w, b, w + digits_}, false);
  }
  sum_and_difference(digits_, radix_, a, b, scratch, factor);
  sum_and_difference(digits_, radix_, a + size, b + size, scratch + size, factor);
}

void FixedPoint::amplify(double* out, const double* a, const double* factors) const {
  amplify_digits(digits_, radix_, out, a, factors);
}

void FixedPoint::amplify(double* out, const double* a, double factor) const {
  DigitRow factors;
  factors.fill(factor);
  amplify(out, a, factors.data());
}

void FixedPoint::set(double* number, std::size_t stride, double value) const {
  for (std::size_t i = 0; i < digits_; ++i) {
    value *= radix_;
    number[i * stride] = nearest_integer(value);
    value -= number[i * stride];
  }
}

void FixedPoint::set(double* number, std::size_t stride, mpfr_srcptr value, std::int64_t unit) const {
  if (mpfr_zero_p(value)) {
    set(number, stride, 0.0);
    return;
  }
  const auto* limbs = static_cast<const mp_limb_t*>(mpfr_custom_get_significand(value));
  const std::int64_t count = (mpfr_get_prec(value) + 63) / 64;
  const double sign = mpfr_signbit(value) ? -1 : 1;
  const std::int64_t radix = std::int64_t{1} << digit_bits_;
  std::int64_t first = 64 * count - (mpfr_get_exp(value) - unit) - bits();
  std::int64_t carry = 0;
  for (std::size_t i = digits_ - 1; i > 0; --i, first += digit_bits_) {
    const std::int64_t digit =
        (static_cast<std::int64_t>(bits_of_limbs(limbs, count, first)) & (radix - 1)) + carry;
    carry = 2 * digit > radix ? 1 : 0;
    number[i * stride] = sign * static_cast<double>(digit - carry * radix);
  }
  number[0] =
      sign * static_cast<double>(static_cast<std::int64_t>(bits_of_limbs(limbs, count, first)) + carry);
}

void FixedPoint::get(mpfr_ptr value, const double* number, std::size_t stride, Integer& scratch) const {
  mpz_ptr whole = scratch.backend().data();
  mpz_set_si(whole, static_cast<std::int64_t>(number[0]));
  for (std::size_t i = 1; i < digits_; ++i) {
    mpz_mul_2exp(whole, whole, static_cast<mp_bitcnt_t>(digit_bits_));
    add_word(whole, static_cast<std::int64_t>(number[i * stride]));
  }
  mpfr_set_z_2exp(value, whole, -bits(), MPFR_RNDN);
}

// From the last digits to the first. Places are counted in bits, from that of the result's last digit.
void FixedPoint::convert_lane(double* lane, const FixedPoint& other, const double* other_lane,
                              int exponent) const {
  std::size_t unread = other.digits_;
  int next_place = bits() - other.bits() + exponent;
  int rest_place = std::min(next_place, 0);
  DoubleWord rest = 0;
  const auto drop_to = [&](int place) {
    if (place <= rest_place) return;
    rest >>= std::min(place - rest_place, 127);
    rest_place = place;
  };
  const std::int64_t half = std::int64_t{1} << (digit_bits_ - 1);
  int place = 0;
  for (std::size_t i = digits_; i-- > 0; place += digit_bits_) {
    for (; unread > 0 && (i == 0 || next_place < place + digit_bits_); next_place += other.digit_bits_) {
      drop_to(std::min(next_place, place));
      const auto digit = static_cast<std::int64_t>(other_lane[--unread * pack_width]);
      if (digit != 0) rest += DoubleWord{digit} << (next_place - rest_place);
    }
    drop_to(place);
    const auto digit = static_cast<std::int64_t>(i == 0 ? rest : ((rest + half) & (2 * half - 1)) - half);
    lane[i * pack_width] = static_cast<double>(digit);
    rest -= digit;
  }
}

void FixedPoint::append_constant(std::vector<double>& constants, const BigFloat& value) const {
  constants.resize(constants.size() + digits_);
  set(&constants[constants.size() - digits_], 1, value.get());
}

// Half a pack's digits, of at most 4R each, add up exactly in a double.
void PackSum::add(const double* pack) {
  for (DoubleWord& digit : digits_) {
    for (int half = 0; half < 2; ++half, pack += pack_width / 2) {
      double sum = 0;
#pragma omp simd reduction(+ : sum)
      for (std::size_t lane = 0; lane < pack_width / 2; ++lane) sum += pack[lane];
      digit += static_cast<std::int64_t>(sum);
    }
  }
}

void PackSum::add(const PackSum& other) {
  for (std::size_t i = 0; i < digits_.size(); ++i) digits_[i] += other.digits_[i];
}

BigFloat PackSum::value() const {
  Integer total;
  for (const DoubleWord digit : digits_) {
    total <<= digit_bits_;
    total += (Integer(static_cast<std::int64_t>(digit >> 62)) << 62) +
             static_cast<std::int64_t>(digit & ((DoubleWord{1} << 62) - 1));
  }
  const int bits = digit_bits_ * static_cast<int>(digits_.size());
  BigFloat result(0, bits + 64);
  mpfr_set_z_2exp(result.get(), total.backend().data(), -bits, MPFR_RNDN);
  return result;
}

}  // namespace randlat::fast
