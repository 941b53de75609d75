#pragma once

#include <vector>

#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// About the bits that cancel when s lies next to an odd integer without being one.
Bits pole_bits(const Rational& s);

/// Γ on an interval within [2, ∞), where it rises.
Interval rising_gamma(Interval value);

/// The kernel for any α, from its expansion about 0 (docs/certified.md). With s = 2α and θ = 2πx,
///   w(x)/2 = π·θ^{s−1}/(2Γ(s)·cos(πs/2)) + Σ_{m≥0} (−1)^m·ζ(s − 2m)·θ^{2m}/(2m)!.
/// For s = 2n + 1 the first term and that of m = n are together (−1)^n·θ^{2n}/(2n)!·(H_2n − log θ).
class KernelSeries {
 public:
  KernelSeries(const Rational& alpha, Bits bits);
  /// Requires 0 ≤ x ≤ 1/2.
  Interval operator()(const Rational& x) const;
  /// The same for x > 0, from so many of the terms with 2m > s and a bound on the others.
  Interval truncated(const Rational& x, std::size_t terms) const;

  /// On [0, 1/2], w(x) lies in Σ_m c_m·x^{2m} + c·x^{s−1}, where the last term has the factor log x for an
  /// odd s. These are the c_m, the last of which takes in the tail, and c.
  std::vector<Interval> even_coefficients() const;
  const Interval& singular_coefficient() const { return singular_; }
  bool has_logarithm() const { return is_odd_; }

 private:
  void add_leading_terms();
  void add_reflected_terms();

  Rational s_;
  bool is_odd_;
  Bits bits_;
  Bits inner_bits_;
  Interval singular_;                   // of x^{s−1}, or of x^{s−1}·log x for an odd s
  std::vector<Interval> coefficients_;  // of x^{2m}
  std::size_t first_reflected_ = 0;     // the least m with 2m > s
};

}  // namespace randlat::reference
