#pragma once

// Arrays of real numbers in fixed point, with one radius for all entries (docs/certified.md). An operation
// costs a tenth or less of one on intervals. Its error counts from the largest entry, so the entries of one
// array should be of one size: long loops take a block at a time.

#include <functional>
#include <span>
#include <vector>

#include "numbers/blocks.hpp"
#include "numbers/integer_array.hpp"
#include "randlat/execution.hpp"
#include "randlat/lattice.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// Number i lies within `radius` of midpoints[i]·2^exponent, and no midpoint is above 2^bits in size.
/// In an operation an array of one entry stands for that number everywhere, and the result takes the larger
/// precision.
class Balls {
 public:
  Balls() = default;
  /// Rounded to the precision, which is at least 2.
  Balls(IntegerArray midpoints, long exponent, Bound radius, Bits bits);
  /// These two throw unless the intervals are finite.
  Balls(std::span<const Interval> numbers, Bits bits);
  Balls(const Interval& number, Bits bits) : Balls(std::span(&number, 1), bits) {}
  /// The parts, one after the other.
  Balls(std::span<const Balls> parts, Bits bits, int threads = 1);
  /// value(i) for begin ≤ i < end.
  static Balls whole_numbers(std::size_t begin, std::size_t end, Bits bits,
                             const std::function<long(std::size_t)>& value);

  std::size_t size() const { return midpoints_.size(); }
  Bits bits() const { return bits_; }
  const IntegerArray& midpoints() const { return midpoints_; }
  long exponent() const { return exponent_; }
  Bound radius() const { return radius_; }
  /// Of all |midpoints[i]·2^exponent|.
  Bound largest() const { return largest_; }

  Interval operator[](std::size_t i) const;
  Interval sum() const;
  /// Entry i without its radius.
  Balls midpoint(std::size_t i) const;

  /// The entries place(i), which is called for i = begin … end − 1 in turn.
  template <class Place>
  Balls gathered(std::size_t begin, std::size_t end, const Place& place) const {
    IntegerArray chosen(end - begin, midpoints_.limbs());
    with_limbs(midpoints_.limbs(), [&](auto limbs) {
      for (std::size_t i = begin; i < end; ++i) {
        check_stop_at(i - begin + 1);
        const Limb* const source = midpoints_[place(i)];
        Limb* const entry = chosen[i - begin];
        for (std::size_t l = 0; l < limbs; ++l) entry[l] = source[l];
      }
    });
    return {std::move(chosen), exponent_, radius_, bits_};
  }
  Balls part(std::size_t begin, std::size_t end) const;
  /// The entries over and over, `size` in all.
  Balls repeated(std::size_t size) const;

  friend Balls ldexp(Balls x, long exponent);

 private:
  Interval enclosure(const Integer& midpoint, Bound radius) const;

  IntegerArray midpoints_;
  long exponent_ = 0;
  Bound radius_;
  Bound largest_;
  Bits bits_ = 2;
};

Balls operator+(const Balls& x, const Balls& y);
Balls operator-(const Balls& x, const Balls& y);
Balls operator*(const Balls& left, const Balls& right);

/// How far a product x_i·y_j can be from that of the midpoints.
Bound product_radius(const Balls& x, const Balls& y);

/// Σ_m coefficients[m]·x^m, by Horner's rule. Requires at least two coefficients.
Balls polynomial_at(std::span<const Balls> coefficients, const Balls& x);

/// Each of the numbers as an array of its own.
std::vector<Balls> single_balls(std::span<const Interval> numbers, Bits bits);

/// The highest precision that costs no more than this one.
Bits filled_bits(Bits bits);

/// About the seconds of a product and a sum, and the memory, for one entry of an array of this size.
double ball_seconds(Bits bits, std::size_t size = block_length);
double ball_bytes(Bits bits, std::size_t size = block_length);

/// Gives the entries from `begin` to before `end` of a long array.
using BallBlock = std::function<Balls(std::size_t begin, std::size_t end)>;

/// The array of `size` entries, from blocks of a fixed length.
Balls join_blocks(std::size_t size, Bits bits, const Execution& execution, const BallBlock& block);

}  // namespace randlat::reference
