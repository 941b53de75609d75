#include "numbers/balls.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "randlat/error.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

/// With a bit for the sign, and one for what rounding down adds to a negative number.
std::size_t ball_limbs(Bits bits) { return static_cast<std::size_t>(bits + 65) / 64; }

/// What the entries of x can lose when they are cut to multiples of 2^exponent.
Bound cut_error(const Balls& x, long exponent) {
  return exponent > x.exponent() && !x.largest().is_zero() ? Bound(1, exponent) : Bound();
}

/// x·2^−exponent, rounded down or up.
void scale_to_integer(Integer& result, mpfr_srcptr x, long exponent, mpfr_rnd_t rounding) {
  mpz_ptr z = result.backend().data();
  const long shift = exponent - mpfr_get_z_2exp(z, x);
  if (shift <= 0) {
    mpz_mul_2exp(z, z, mpfr_zero_p(x) ? 0 : static_cast<mp_bitcnt_t>(-shift));
  } else {
    (rounding == MPFR_RNDD ? mpz_fdiv_q_2exp : mpz_cdiv_q_2exp)(z, z, static_cast<mp_bitcnt_t>(shift));
  }
}

/// x itself, or a copy in `room` if it has fewer limbs than that precision takes.
const Balls& widened(const Balls& x, Bits bits, Balls& room) {
  if (x.midpoints().limbs() == ball_limbs(bits))
    return x;  // NOLINT(bugprone-return-const-ref-from-parameter): callers pass no temporary
  return room = Balls(x.midpoints(), x.exponent(), x.radius(), bits);
}

/// The array whose entry i is written by step(entry, x_i, y_i), where step = make_step(limbs). Requires
/// operands with one number of limbs.
template <class MakeStep>
IntegerArray combined(const IntegerArray& x, const IntegerArray& y, const MakeStep& make_step) {
  const std::size_t size = x.size() == 1 ? y.size() : x.size();
  if (y.size() != 1 && y.size() != size) throw Error("two arrays of numbers differ in length");
  IntegerArray result(size, x.limbs());
  const std::size_t x_stride = x.size() == 1 ? 0 : x.limbs();
  const std::size_t y_stride = y.size() == 1 ? 0 : y.limbs();
  with_limbs(x.limbs(), [&, entries = result[0], xs = x[0], ys = y[0]](auto limbs) {
    auto step = make_step(limbs);
    for (std::size_t i = 0; i < size; ++i) {
      check_stop_at(i);
      step(entries + i * limbs, xs + i * x_stride, ys + i * y_stride);
    }
  });
  return result;
}

Balls sum_of_balls(const Balls& left, const Balls& right, bool subtracts) {
  const Bits bits = std::max(left.bits(), right.bits());
  Balls room;
  const Balls& x = widened(left, bits, room);
  const Balls& y = widened(right, bits, room);
  const long exponent = (x.largest() + y.largest()).exponent() - bits;
  const long x_shift = exponent - x.exponent();
  const long y_shift = exponent - y.exponent();
  const Limb inverted = subtracts ? ~Limb{0} : 0;  // −y is ~y + 1
  IntegerArray sums = combined(x.midpoints(), y.midpoints(), [=](auto limbs) {
    return [=](Limb* sum, const Limb* a, const Limb* b) {
      DoubleLimb carry = inverted & 1U;
      for (std::size_t l = 0; l < limbs; ++l, carry >>= 64U) {
        carry +=
            DoubleLimb{shifted_limb(a, limbs, x_shift, l)} + (shifted_limb(b, limbs, y_shift, l) ^ inverted);
        sum[l] = static_cast<Limb>(carry);
      }
    };
  });
  const Bound cuts = cut_error(x, exponent) + cut_error(y, exponent);
  return {std::move(sums), exponent, x.radius() + y.radius() + cuts, bits};
}

}  // namespace

Balls::Balls(IntegerArray midpoints, long exponent, Bound radius, Bits bits)
    : midpoints_(std::move(midpoints)),
      exponent_(exponent),
      radius_(radius),
      largest_(ldexp(midpoints_.largest(), exponent)),
      bits_(std::max<Bits>(bits, 2)) {
  const long shift = largest_.is_zero() ? 0 : std::max(largest_.exponent() - exponent - bits_, 0L);
  if (shift == 0 && midpoints_.limbs() == ball_limbs(bits_)) return;
  IntegerArray rounded(size(), ball_limbs(bits_));
  rounded.set_shifted(0, midpoints_, shift);
  midpoints_ = std::move(rounded);
  const Bound lost = cut_error(*this, exponent + shift);
  exponent_ += shift;
  radius_ = radius_ + lost;
  largest_ = largest_ + lost;
}

Balls::Balls(std::span<const Interval> numbers, Bits bits) {
  long top = std::numeric_limits<long>::min();
  for (const Interval& number : numbers) {
    if (!is_finite(number)) throw Error("a number has left the range 2^±2^30", Error::Kind::undecided);
    for (mpfr_srcptr end : {&number.get()->left, &number.get()->right}) {
      if (!mpfr_zero_p(end)) top = std::max<long>(top, mpfr_get_exp(end));
    }
  }
  // The ends are below 2^top, and their sums are twice the midpoints.
  const long unit = top == std::numeric_limits<long>::min() ? 0 : top - bits - 1;
  IntegerArray sums(numbers.size(), ball_limbs(bits + 2));
  Integer low;
  Integer high;
  Integer widest;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    check_stop_at(i + 1);
    scale_to_integer(low, &numbers[i].get()->left, unit, MPFR_RNDD);
    scale_to_integer(high, &numbers[i].get()->right, unit, MPFR_RNDU);
    high -= low;
    if (high > widest) widest = high;
    low <<= 1U;
    low += high;
    sums.set(i, low);
  }
  long length = 0;
  const double width = mpz_get_d_2exp(&length, widest.backend().data());
  *this = Balls(std::move(sums), unit - 1, Bound(width, length + unit - 1), bits);
}

Balls::Balls(std::span<const Balls> parts, Bits bits, int threads) : bits_(std::max<Bits>(bits, 2)) {
  std::vector<std::size_t> begins{0};
  for (const Balls& part : parts) {
    begins.push_back(begins.back() + part.size());
    largest_ = std::max(largest_, part.largest_);
  }
  exponent_ = largest_.exponent() - bits_;
  for (const Balls& part : parts) {
    const Bound lost = cut_error(part, exponent_);
    radius_ = std::max(radius_, part.radius_ + lost);
    largest_ = std::max(largest_, part.largest_ + lost);
  }
  midpoints_ = IntegerArray(begins.back(), ball_limbs(bits_));
  parallel_for(parts.size(), size() > 16 * block_length ? threads : 1, [&](std::size_t i) {
    midpoints_.set_shifted(begins[i], parts[i].midpoints_, exponent_ - parts[i].exponent_);
  });
}

Balls Balls::whole_numbers(std::size_t begin, std::size_t end, Bits bits,
                           const std::function<long(std::size_t)>& value) {
  IntegerArray values(end - begin, 1);
  for (std::size_t i = begin; i < end; ++i) *values[i - begin] = static_cast<Limb>(value(i));
  return {std::move(values), 0, {}, bits};
}

Interval Balls::enclosure(const Integer& midpoint, Bound radius) const {
  Interval result = ldexp(Interval(midpoint, bits_ + 1), exponent_);
  MPFR_DECL_INIT(error, 53);
  mpfr_set_d(error, radius.fraction(), MPFR_RNDU);
  mpfr_mul_2si(error, error, radius.exponent(), MPFR_RNDU);
  mpfi_increase(result.get(), error);
  return result;
}

Interval Balls::operator[](std::size_t i) const { return enclosure(midpoints_.value(i), radius_); }

Interval Balls::sum() const {
  return enclosure(midpoints_.sum(), radius_ * Bound(static_cast<double>(size()), 0));
}

Balls Balls::midpoint(std::size_t i) const {
  Balls entry = part(i, i + 1);
  entry.radius_ = {};
  return entry;
}

Balls Balls::part(std::size_t begin, std::size_t end) const {
  return gathered(begin, end, [](std::size_t i) { return i; });
}

Balls Balls::repeated(std::size_t size) const {
  return gathered(0, size, [own = this->size()](std::size_t i) { return i % own; });
}

Balls ldexp(Balls x, long exponent) {
  x.exponent_ += exponent;
  x.radius_ = ldexp(x.radius_, exponent);
  x.largest_ = ldexp(x.largest_, exponent);
  return x;
}

Balls operator+(const Balls& x, const Balls& y) { return sum_of_balls(x, y, false); }
Balls operator-(const Balls& x, const Balls& y) { return sum_of_balls(x, y, true); }

// With the midpoints a and b, x·y − a·b = a·(y − b) + (x − a)·b + (x − a)·(y − b).
Bound product_radius(const Balls& x, const Balls& y) {
  return x.largest() * y.radius() + x.radius() * y.largest() + x.radius() * y.radius();
}

Balls operator*(const Balls& left, const Balls& right) {
  const Bits bits = std::max(left.bits(), right.bits());
  Balls room;
  const Balls& x = widened(left, bits, room);
  const Balls& y = widened(right, bits, room);
  const Bound largest = x.largest() * y.largest();
  const long exponent = largest.exponent() - bits;
  const long shift = exponent - x.exponent() - y.exponent();
  IntegerArray products = combined(x.midpoints(), y.midpoints(), [shift](auto limbs) {
    return [shift, limbs, exact = product_room(limbs)](Limb* product, const Limb* a, const Limb* b) mutable {
      multiply_limbs(exact.data(), a, b, limbs);
      for (std::size_t l = 0; l < limbs; ++l) product[l] = shifted_limb(exact.data(), 2 * limbs, shift, l);
    };
  });
  const Bound cut = shift > 0 && !largest.is_zero() ? Bound(1, exponent) : Bound();
  return {std::move(products), exponent, product_radius(x, y) + cut, bits};
}

Balls polynomial_at(std::span<const Balls> coefficients, const Balls& x) {
  Balls value = coefficients.back();
  for (std::size_t m = coefficients.size() - 1; m-- > 0;) value = value * x + coefficients[m];
  return value;
}

std::vector<Balls> single_balls(std::span<const Interval> numbers, Bits bits) {
  std::vector<Balls> result;
  result.reserve(numbers.size());
  for (const Interval& number : numbers) result.emplace_back(number, bits);
  return result;
}

Bits filled_bits(Bits bits) { return 64 * static_cast<Bits>(ball_limbs(bits)) - 2; }

double ball_seconds(Bits bits, std::size_t size) {
  return 2e-8 + (operation_seconds(bits) - operation_seconds(0)) / 3 + 3e-7 / static_cast<double>(size);
}

double ball_bytes(Bits bits, std::size_t size) {
  return 8 * static_cast<double>(ball_limbs(bits)) + 180 / static_cast<double>(size);
}

Balls join_blocks(std::size_t size, Bits bits, const Execution& execution, const BallBlock& block) {
  std::vector<Balls> parts(block_count(size));
  for_each_block(size, execution, [&](std::size_t begin, std::size_t end) {
    parts[begin / block_length] = block(begin, end);
  });
  return {parts, bits, parts.size() > 1 ? thread_count(execution) : 1};
}

}  // namespace randlat::reference
