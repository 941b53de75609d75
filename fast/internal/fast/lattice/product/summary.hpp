#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "fast/numbers/magnitude.hpp"

namespace randlat::fast {

/// What the scaling and the error bound of a transform need to know about a run of numbers.
struct Summary {
  // In units of 2^exponent, each to 52 bits of the largest number.
  std::int64_t exponent = Magnitude().exponent();
  double least = 0;
  double most = 0;
  double total = 0;

  Magnitude squares;        // Σ x²
  Magnitude error_squares;  // Σ (the error of x)²

  Magnitude largest() const { return {std::max(-least, most), exponent}; }
};

inline Summary merge(std::span<const Summary> parts) {
  Summary whole{.least = 1, .most = -1, .squares = {}, .error_squares = {}};
  for (const Summary& part : parts) whole.exponent = std::max(whole.exponent, part.largest().exponent());
  for (const Summary& part : parts) {
    const double scale = part.largest().is_zero() ? 0 : power_of_two(part.exponent - whole.exponent);
    whole.least = std::min(whole.least, part.least * scale);
    whole.most = std::max(whole.most, part.most * scale);
    whole.total += part.total * scale;
    whole.squares += part.squares;
    whole.error_squares += part.error_squares;
  }
  return whole;
}

/// How to cut a number x into digits of at most β/2 in size, β = 2^bits:
/// (x/2^exponent − centre)·2^shift = Σ_k digit_k/β^k. All but the last are integers.
struct Cut {
  std::int64_t exponent;
  double centre;
  int shift;
  int bits;
};

}  // namespace randlat::fast
