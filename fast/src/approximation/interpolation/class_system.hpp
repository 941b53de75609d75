#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <vector>

#include "fast/numbers/big_float.hpp"

namespace randlat::fast {

/// A complex number that lies in a BigFloatArray.
struct BigComplex {
  mpfr_ptr real;
  mpfr_ptr imag;
};

/// G·c = y for a Hermitian matrix G ≥ 0 of a known rank, by G = L·D·L^H with pivots. If G is singular, y is
/// first projected on its range. It is filled and solved many times, by one thread. Cost: O(size³).
class ClassSystem {
 public:
  ClassSystem(std::size_t size, int bits);

  static double bytes_for(std::size_t size, int bits);

  /// For s > t.
  BigComplex entry(std::size_t s, std::size_t t) { return at(matrix_, s * size_ + t); }
  mpfr_ptr diagonal(std::size_t s) { return diagonal_[s]; }
  /// y_s, and after `solve` c_s.
  BigComplex side(std::size_t s) { return at(side_, s); }

  /// Returns a lower bound on the least eigenvalue of G's rows and columns at the pivots, or nothing if a
  /// pivot was not positive. c is 0 off the pivots. Requires 1 ≤ rank ≤ size.
  std::optional<Magnitude> solve(std::size_t rank);
  /// Of y, or of c.
  Magnitude side_norm();

 private:
  static BigComplex at(BigFloatArray& numbers, std::size_t i) { return {numbers[2 * i], numbers[2 * i + 1]}; }
  /// Of L, with the rows in the order of the pivots.
  BigComplex lower(std::size_t row, std::size_t column) { return at(lower_, order_[row] * size_ + column); }

  /// sum += sign·a·b, or sign·a·conj(b).
  void add_product(BigComplex sum, int sign, BigComplex a, BigComplex b, bool conjugates);
  bool factorise(std::size_t rank);
  bool project(std::size_t rank);
  Magnitude trace_of_inverse(std::size_t rank);

  std::size_t size_;
  int bits_;
  BigFloatArray matrix_;
  BigFloatArray diagonal_;  // becomes D
  BigFloatArray side_;
  BigFloatArray lower_;
  BigFloatArray column_;
  BigFloat product_;
  std::vector<std::size_t> order_;
  std::unique_ptr<ClassSystem> normal_equations_;
};

}  // namespace randlat::fast
