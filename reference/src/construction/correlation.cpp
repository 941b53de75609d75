#include "construction/correlation.hpp"

#include <algorithm>
#include <bit>
#include <memory>
#include <utility>

#include "core/abandonable.hpp"
#include "core/limits.hpp"
#include "core/stop.hpp"

namespace randlat::reference {
namespace {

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

}  // namespace

Integer correlation_at(const std::vector<Integer>& a, const std::vector<Integer>& b, std::size_t shift) {
  check_stop();
  Integer sum;
  for (std::size_t i = 0; i < a.size(); ++i) {
    mpz_addmul(sum.backend().data(), a[i].backend().data(), b[(i + shift) % b.size()].backend().data());
  }
  return sum;
}

std::vector<Integer> correlation(const std::vector<Integer>& a, const std::vector<Integer>& b) {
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

}  // namespace randlat::reference
