#pragma once

// Integers of a fixed number of limbs in two's complement, the least limb first.

#include <gmp.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <type_traits>
#include <vector>

#include "core/stop.hpp"

namespace randlat::reference {

static_assert(GMP_NUMB_BITS == 64 && GMP_NAIL_BITS == 0);

using Limb = mp_limb_t;
__extension__ using DoubleLimb = unsigned __int128;
__extension__ using SignedDoubleLimb = __int128;

inline Limb high_limb(DoubleLimb x) { return static_cast<Limb>(x >> 64U); }

/// The limbs that follow the last: all ones if the integer is negative, and else 0.
inline Limb sign_limb(const Limb* x, std::size_t limbs) { return 0 - (x[limbs - 1] >> 63U); }

/// Limb `place` of an integer, for any place.
inline Limb limb_at(const Limb* x, std::size_t limbs, long place) {
  if (static_cast<std::size_t>(place) < limbs) return x[place];
  return place < 0 ? 0 : sign_limb(x, limbs);
}

/// Limb `place` of ⌊x/2^shift⌋, for a shift of either sign.
inline Limb shifted_limb(const Limb* x, std::size_t limbs, long shift, std::size_t place) {
  const long first = (shift >> 6) + static_cast<long>(place);
  const auto bits = static_cast<unsigned>(shift & 63);
  return (limb_at(x, limbs, first) >> bits) | (limb_at(x, limbs, first + 1) << (63 - bits) << 1U);
}

/// Calls work(limbs), with a constant where they are few, so that the compiler unrolls the loops over them.
template <class Work>
void with_limbs(std::size_t limbs, const Work& work) {
  switch (limbs) {
    case 2:
      return work(std::integral_constant<std::size_t, 2>());
    case 3:
      return work(std::integral_constant<std::size_t, 3>());
    case 4:
      return work(std::integral_constant<std::size_t, 4>());
    case 5:
      return work(std::integral_constant<std::size_t, 5>());
    default:
      return work(limbs);
  }
}

/// Room for the product of two integers of so many limbs.
inline std::vector<Limb> product_room(std::size_t limbs) { return std::vector<Limb>(2 * limbs); }
template <std::size_t Limbs>
std::array<Limb, 2 * Limbs> product_room(std::integral_constant<std::size_t, Limbs> /*limbs*/) {
  return {};
}

/// The exact product, in twice the limbs.
template <class Count>
inline void multiply_limbs(Limb* product, const Limb* x, const Limb* y, Count limbs) {
  if constexpr (std::is_integral_v<Count>) {
    if (limbs > 16) check_stop();
    mpn_mul_n(product, x, y, static_cast<mp_size_t>(limbs));
  } else {
    for (std::size_t i = 0; i < limbs; ++i) {
      Limb carry = 0;
      for (std::size_t j = 0; j < limbs; ++j) {
        const DoubleLimb sum = DoubleLimb{x[i]} * y[j] + (i == 0 ? 0 : product[i + j]) + carry;
        product[i + j] = static_cast<Limb>(sum);
        carry = high_limb(sum);
      }
      product[i + limbs] = carry;
    }
  }
  // Read without its sign, a negative factor was too large by 2^(64·limbs).
  const Limb x_sign = sign_limb(x, limbs);
  const Limb y_sign = sign_limb(y, limbs);
  SignedDoubleLimb carry = 0;
  for (std::size_t i = 0; i < limbs; ++i, carry >>= 64) {
    carry += SignedDoubleLimb{product[limbs + i]} - (y[i] & x_sign) - (x[i] & y_sign);
    product[limbs + i] = static_cast<Limb>(carry);
  }
}

}  // namespace randlat::reference
