#pragma once

// Fixed-point numbers of any precision whose arithmetic vectorises. A number is Σ_i d_i·R^−(i+1), with a
// radix R below 2^48 and whole digits d_i that are held in doubles. A *pack* is `pack_width` numbers, digit
// after digit, and a *constant* is the digits of one.
//
// Results have digits of at most R/2, but for the leading one. In a product, one factor may have digits up to
// 4R, so a value up to 4, if the other has digits up to R. In a real product its leading digit may reach 8R.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "fast/numbers/big_float.hpp"

namespace randlat::fast {

inline constexpr std::size_t pack_width = 16;

__extension__ using DoubleWord = __int128;

/// A precision, and the arithmetic on packs at it. A result may overwrite an operand, unless stated.
class FixedPoint {
 public:
  /// The fewest digits, and at least two, that give so many bits after the point.
  explicit FixedPoint(double least_bits);

  static constexpr int most_bits = 38 * 1024;

  std::size_t digits() const { return digits_; }
  int digit_bits() const { return digit_bits_; }
  int bits() const { return digit_bits_ * static_cast<int>(digits_); }
  double radix() const { return radix_; }
  /// The doubles in a pack. A complex pack is that of the real parts, and then that of the imaginary ones.
  std::size_t pack_size() const { return digits_ * pack_width; }
  /// Bounds the error of any one real operation or conversion.
  Magnitude rounding() const { return {10 * static_cast<double>(digits_), -bits()}; }
  /// About what one core takes for the product of two numbers.
  double product_seconds() const;

  /// out = a·b, + addend unless that is null.
  void multiply(double* out, const double* a, const double* b, const double* addend = nullptr) const;
  void multiply_by_constant(double* out, const double* a, const double* constant,
                            const double* addend = nullptr) const;
  /// out = a·first + b·second, for two constants.
  void mix(double* out, const double* a, const double* first, const double* b, const double* second) const;
  /// out = a·b or a·conj(b) for complex packs, of which `out` is neither.
  void multiply_complex(double* out, const double* a, const double* b, bool conjugate = false) const;
  /// (a, b) ← factor·(a + w·b, a − w·b) for complex packs and a complex constant, or null for w = 1. The
  /// factor is 1, 1/2 or 1/4. The digits are not carried: they become at most factor·(those of a + R/2), and
  /// R/2 more unless the factor is 1.
  void butterfly(double* a, double* b, const double* w, double factor, double* scratch) const;
  /// out = a·factor, exactly, for a power of two from 1 to R, or its negative, in each lane.
  void amplify(double* out, const double* a, const double* factors) const;
  void amplify(double* out, const double* a, double factor) const;

  /// These take the distance from one digit to the next: `pack_width` for a lane of a pack, 1 for a constant.
  void set(double* number, std::size_t stride, double value) const;
  /// To value/2^unit, which must be below 32 in size.
  void set(double* number, std::size_t stride, mpfr_srcptr value, std::int64_t unit = 0) const;
  /// Rounds to the precision of `value`.
  void get(mpfr_ptr value, const double* number, std::size_t stride, Integer& scratch) const;
  /// A lane of a pack, to 2^exponent times a lane in another format. The result must be below 32 in size.
  void convert_lane(double* lane, const FixedPoint& other, const double* other_lane, int exponent) const;
  void append_constant(std::vector<double>& constants, const BigFloat& value) const;

  void fill(double* pack, const double* constant) const {
    for (std::size_t i = 0; i < digits_; ++i) std::fill_n(pack + i * pack_width, pack_width, constant[i]);
  }
  void fill_with_one(double* pack) const {
    std::fill_n(pack, pack_size(), 0);
    std::fill_n(pack, pack_width, radix_);
  }
  void set_lane(double* lane, const double* constant) const {
    for (std::size_t i = 0; i < digits_; ++i) lane[i * pack_width] = constant[i];
  }

 private:
  std::size_t digits_;
  int digit_bits_;
  double radix_;
};

/// Storage for packs, not initialised.
class Packs {
 public:
  Packs() = default;
  Packs(const FixedPoint& format, std::size_t count) : size_(format.pack_size()), digits_(count * size_) {}

  double* operator[](std::size_t index) const { return digits_.data() + index * size_; }

 private:
  std::size_t size_ = 0;
  Buffer<double> digits_;
};

/// The packs that hold so many numbers.
inline std::size_t pack_count(std::size_t numbers) { return (numbers + pack_width - 1) / pack_width; }

/// A sum of all lanes of many packs. It is exact, so their order does not matter.
class PackSum {
 public:
  explicit PackSum(const FixedPoint& format) : digit_bits_(format.digit_bits()), digits_(format.digits()) {}

  void add(const double* pack);
  void add(const PackSum& other);
  /// Exact too.
  BigFloat value() const;

 private:
  int digit_bits_;
  std::vector<DoubleWord> digits_;
};

}  // namespace randlat::fast
