#pragma once

#include <vector>

#include "numbers/balls.hpp"
#include "reference/numbers/complex.hpp"

namespace randlat::reference {

struct ComplexBalls {
  Complex operator[](std::size_t i) const { return {re[i], im[i]}; }
  template <class Place>
  ComplexBalls gathered(std::size_t begin, std::size_t end, const Place& place) const {
    return {re.gathered(begin, end, place), im.gathered(begin, end, place)};
  }
  ComplexBalls part(std::size_t begin, std::size_t end) const {
    return {re.part(begin, end), im.part(begin, end)};
  }

  Balls re;
  Balls im;
};

inline ComplexBalls operator*(const ComplexBalls& x, const ComplexBalls& y) {
  return {x.re * y.re - x.im * y.im, x.re * y.im + x.im * y.re};
}

/// e^{2πit} for many t, to about 2^−bits: Taylor's series at t/2^n, and n squarings.
class Phases {
 public:
  explicit Phases(Bits bits);
  /// The precision of the results, which t should have too.
  Bits bits() const { return bits_; }
  /// It is true for any t, and narrow for |t| ≤ 1/2.
  ComplexBalls operator()(const Balls& turns) const;

 private:
  long squarings_;
  Bits bits_;
  Balls one_;
  std::vector<Balls> cosine_;  // the coefficients of t^{2m}
  std::vector<Balls> sine_;    // and of t^{2m+1}
};

/// e^{2πir/N} for 0 ≤ r < N, as products from two tables of about √N entries.
class RootsOfUnity {
 public:
  RootsOfUnity(Residue modulus, const Phases& phases);

  /// For the r = residue(i) with begin ≤ i < end.
  ComplexBalls at(std::size_t begin, std::size_t end,
                  const std::function<std::size_t(std::size_t)>& residue) const;

 private:
  unsigned fine_bits_;
  ComplexBalls fine_;
  ComplexBalls coarse_;
};

}  // namespace randlat::reference
