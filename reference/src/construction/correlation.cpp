#include "construction/correlation.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <memory>
#include <numeric>
#include <utility>

#include "core/abandonable.hpp"
#include "core/limits.hpp"
#include "core/stop.hpp"
#include "core/threads.hpp"
#include "numbers/modular_correlation.hpp"
#include "numbers/prime_field.hpp"

namespace randlat::reference {
namespace {

/// Up to so many shifts the sums are quickest, and from so many entries the transforms beat the long product.
constexpr std::size_t most_summed_shifts = 32;
constexpr std::size_t least_transformed_size = 1024;

std::size_t longest_entry_bits(const std::vector<Integer>& values) {
  return mpz_sizeinbase(std::ranges::max_element(values)->backend().data(), 2);
}

std::vector<mp_limb_t> as_digits(const std::vector<Integer>& values, std::size_t digit_limbs, bool reversed) {
  std::vector<mp_limb_t> limbs(values.size() * digit_limbs);
  for (std::size_t i = 0; i < values.size(); ++i) {
    mpz_srcptr value = values[reversed ? values.size() - 1 - i : i].backend().data();
    std::copy_n(mpz_limbs_read(value), mpz_size(value), &limbs[i * digit_limbs]);
  }
  return limbs;
}

/// Of two numbers of one length.
std::vector<mp_limb_t> product_of(std::vector<mp_limb_t> x, std::vector<mp_limb_t> y) {
  constexpr std::size_t limbs_of_a_long_product = std::size_t{1} << 19U;  // a tenth of a second or more
  const bool is_long = x.size() >= limbs_of_a_long_product;
  const auto product = std::make_shared<std::vector<mp_limb_t>>(2 * x.size());
  limits::require_room(6 * product->size() * sizeof(mp_limb_t));  // GMP aborts if it finds no scratch space
  auto multiply = [product, x = std::move(x), y = std::move(y)] {
    mpn_mul_n(product->data(), x.data(), y.data(), std::ssize(x));
  };
  if (is_long) {
    run_abandonable(std::move(multiply));
  } else {
    multiply();
  }
  return std::move(*product);
}

/// With u added to every a_i and v to every b_i, each c_s grows by v·Σa + u·Σ(b + v).
IntegerArray signed_correlation_by_product(const IntegerArray& a, const IntegerArray& b, std::size_t count) {
  std::vector<Integer> x = a.values();
  std::vector<Integer> y = b.values();
  x.resize(y.size());
  const Integer u = -*std::ranges::min_element(x);
  const Integer v = -*std::ranges::min_element(y);
  for (Integer& entry : x) entry += u;
  for (Integer& entry : y) entry += v;
  const Integer growth = v * a.sum() + u * (b.sum() + v * y.size());
  std::vector<Integer> sums = correlation_by_product(x, y);
  sums.resize(count);
  for (Integer& sum : sums) sum -= growth;
  return IntegerArray(sums);
}

IntegerArray summed_correlation(const IntegerArray& a, const IntegerArray& b,
                                std::span<const std::size_t> shifts, int threads) {
  std::vector<Integer> sums(shifts.size());
  parallel_for(sums.size(), a.size() < least_transformed_size ? 1 : threads,
               [&](std::size_t i) { sums[i] = correlation_at(a, b, shifts[i]); });
  return IntegerArray(sums);
}

/// Four more bits keep the rounding of the sums well within their radius.
Balls enclosed_sums(IntegerArray sums, const Balls& a, const Balls& b) {
  const Bound radius = Bound(static_cast<double>(a.size()), 0) * product_radius(a, b);
  return {std::move(sums), a.exponent() + b.exponent(), radius, std::max(a.bits(), b.bits()) + 4};
}

}  // namespace

Integer correlation_at(const IntegerArray& a, const IntegerArray& b, std::size_t shift) {
  if (a.limbs() != b.limbs()) {
    const bool widens_a = a.limbs() < b.limbs();
    IntegerArray wider((widens_a ? a : b).size(), std::max(a.limbs(), b.limbs()));
    wider.set_shifted(0, widens_a ? a : b, 0);
    return widens_a ? correlation_at(wider, b, shift) : correlation_at(a, wider, shift);
  }
  IntegerArray sum(1, 2 * a.limbs() + 1);
  with_limbs(a.limbs(), [&, total = sum[0]](auto limbs) {
    auto product = product_room(limbs);
    for (std::size_t i = 0, j = shift % b.size(); i < a.size(); ++i, j = j + 1 == b.size() ? 0 : j + 1) {
      check_stop_at(i + 1);
      multiply_limbs(product.data(), a[i], b[j], limbs);
      const Limb carry = mpn_add_n(total, total, product.data(), std::ssize(product));
      total[product.size()] += carry + sign_limb(product.data(), product.size());
    }
  });
  return sum.value(0);
}

std::vector<Integer> correlation_by_product(const std::vector<Integer>& a, const std::vector<Integer>& b) {
  const std::size_t n = a.size();
  // A digit holds a sum of n products, so nothing is carried from one to the next.
  const std::size_t digit_limbs =
      (longest_entry_bits(a) + longest_entry_bits(b) + static_cast<std::size_t>(std::bit_width(n))) /
          GMP_NUMB_BITS +
      1;
  const std::vector<mp_limb_t> product =
      product_of(as_digits(a, digit_limbs, true), as_digits(b, digit_limbs, false));

  const auto digit = [&](std::size_t index) {
    Integer value;
    mpz_import(value.backend().data(), digit_limbs, -1, sizeof(mp_limb_t), 0, 0,
               &product[index * digit_limbs]);
    return value;
  };
  // a_i·b_k lies in digit n − 1 + k − i, and k − i is the shift or the shift less n.
  std::vector<Integer> result(n);
  for (std::size_t shift = 0; shift < n; ++shift) {
    result[shift] = digit(n - 1 + shift);
    if (shift > 0) result[shift] += digit(shift - 1);
  }
  return result;
}

std::vector<Integer> correlation(const std::vector<Integer>& a, const std::vector<Integer>& b) {
  if (a.size() < least_transformed_size) return correlation_by_product(a, b);
  return correlation(IntegerArray(a), IntegerArray(b), b.size(), 1).values();
}

IntegerArray correlation(const IntegerArray& a, const IntegerArray& b, std::size_t count, int threads) {
  if (count <= most_summed_shifts) {
    std::vector<std::size_t> shifts(count);
    std::iota(shifts.begin(), shifts.end(), 0);
    return summed_correlation(a, b, shifts, threads);
  }
  if (primes_for_correlation(a, b) <= prime_field_count) return modular_correlation(a, b, count, threads);
  return signed_correlation_by_product(a, b, count);
}

Balls correlation(const Balls& a, const Balls& b, std::size_t count, int threads) {
  return enclosed_sums(correlation(a.midpoints(), b.midpoints(), count, threads), a, b);
}

Balls correlation_at(const Balls& a, const Balls& b, std::span<const std::size_t> shifts, int threads) {
  return enclosed_sums(summed_correlation(a.midpoints(), b.midpoints(), shifts, threads), a, b);
}

Cost correlation_cost(std::size_t a_size, std::size_t b_size, std::size_t count, Bits bits) {
  const double primes = std::ceil(static_cast<double>(2 * bits + 24) / 62);
  const auto shifts = static_cast<double>(count);
  if (primes > prime_field_count) {
    const double limbs = primes * static_cast<double>(b_size);
    return {limbs * 8e-7, limbs * 120};
  }
  const auto length = static_cast<double>(transform_length(a_size, b_size, count));
  return {primes * (length * (std::log2(length) * 2.5e-9 + primes * 1e-9) + shifts * 2e-8),
          20 * length + 12 * primes * shifts};
}

}  // namespace randlat::reference
