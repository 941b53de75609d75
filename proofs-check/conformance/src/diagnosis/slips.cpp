#include "diagnosis/slips.hpp"

#include <algorithm>

namespace randlat::conformance {

std::span<const SlipEntry> slip_table() {
  using enum Slip;
  constexpr std::string_view half_alpha =
      "alpha stands in place of 2 alpha: 1/r(h)^2 decays as |h|^(-2 alpha)";
  constexpr std::string_view twice_alpha = "alpha is doubled twice: 1/r(h)^2 decays as |h|^(-2 alpha)";
  constexpr std::string_view plain_weights =
      "gamma stands in place of gamma^2, as --squared-weights would read the weights";
  constexpr std::string_view constant_of_one =
      "2 pi^2 stands before the Bernoulli polynomial for every alpha; it is "
      "(-1)^(alpha + 1) (2 pi)^(2 alpha)/(2 alpha)!";
  constexpr std::string_view from_one = "the sum starts at k = 1, and must start at 0";
  constexpr std::string_view overflow = "k z_j or h.z overflows 32 bits before it is reduced mod N";
  constexpr std::string_view from_zero = "z_s runs from 0, and must run from 1 to N - 1";
  constexpr std::string_view half_range = "z_s runs up to N/2 only, and must run up to N - 1";
  constexpr std::string_view by_place =
      "z_s is drawn by its place in Z_s; the stream takes the first 1 + below(N - 1) that is in Z_s";
  constexpr std::string_view shift_order = "the shift is drawn in one go; the stream draws shift s after z_s";
  static const std::vector<SlipEntry> table{
      {no_rejection, Part::stream, "rejection", "below(n) is next() mod n, without rejecting any"},
      {lower_prime_kept, Part::primes, "prime-range", "ceil(M/2) is counted: P_M lies in (ceil(M/2), M]"},
      {half_rounded_down, Part::primes, "prime-range", "M/2 is rounded down: P_M lies in (ceil(M/2), M]"},
      {upper_prime_dropped, Part::primes, "prime-range", "M is left out: P_M lies in (ceil(M/2), M]"},
      {alpha_halved, Part::alpha, "alpha", half_alpha},
      {alpha_halved_in_decay, Part::alpha, "alpha", half_alpha},
      {alpha_doubled, Part::alpha, "alpha", twice_alpha},
      {alpha_doubled_in_decay, Part::alpha, "alpha", twice_alpha},
      {weights_unsquared, Part::weights, "weights", plain_weights},
      {weights_unsquared_in_product, Part::weights, "weights", plain_weights},
      {weights_squared_again, Part::weights, "weights",
       "the squared weights are squared again, as --weights would read them"},
      {constant_of_alpha_one, Part::kernel, "kernel-constant", constant_of_one},
      {signed_constant_of_alpha_one, Part::kernel, "kernel-constant", constant_of_one},
      {constant_unsigned, Part::kernel, "kernel-constant",
       "the sign (-1)^(alpha + 1) before the Bernoulli polynomial is missing"},
      {constant_omitted, Part::kernel, "kernel-constant",
       "the Bernoulli polynomial lacks its factor (-1)^(alpha + 1) (2 pi)^(2 alpha)/(2 alpha)!"},
      {one_sided_kernel, Part::kernel, "half-spectrum",
       "the kernel is half of what it should be, as when its sum has h but not -h"},
      {e_for_r, Part::product, "criterion", "e^2 stands in place of R^2, whose product is squared"},
      {product_unsquared, Part::product, "criterion", "the product in R^2 is not squared, as in e^2"},
      {r_for_e, Part::product, "criterion", "R^2 stands in place of e^2, whose product is not squared"},
      {root_taken, Part::criterion, "square", "it is the root: the answer is the square"},
      {no_constant_terms, Part::criterion, "constant-term",
       "the constant term, which in e^2 is 1, is not subtracted from the mean"},
      {no_constant_term_in_r, Part::criterion, "constant-term",
       "the constant term is left out: R^2 is the mean less the product of 1 + 2 zeta(4 alpha) gamma_j^4"},
      {one_as_constant_term, Part::criterion, "constant-term",
       "1 is subtracted in R^2, in place of the product of 1 + 2 zeta(4 alpha) gamma_j^4"},
      {zeta_of_two_alpha, Part::criterion, "constant-term",
       "the constant term has zeta(2 alpha) in place of zeta(4 alpha)"},
      {first_term_dropped, Part::sum, "k-from-1", from_one},
      {first_point_dropped, Part::sum, "k-from-1", from_one},
      {signed_overflow, Part::residues, "overflow-32", overflow},
      {unsigned_overflow, Part::residues, "overflow-32", overflow},
      {rounded_product, Part::points, "overflow-53",
       "k z_j or k z_j/N is rounded to the 53 bits of a double: reduce k z_j mod N in 64-bit integers"},
      {values_from_zero, Part::set, "z-from-0", from_zero},
      {values_one_less, Part::set, "z-from-0", "each candidate is 1 too small, as an index from 0 would be"},
      {lower_half_only, Part::set, "z-up-to-half", half_range},
      {share_of_lower_half, Part::set, "z-up-to-half", half_range},
      {size_in_doubles, Part::set, "set-size",
       "the size of Z_s is ceil(tau (N - 1)) in exact arithmetic: in doubles ceil(0.07 * 100) is 8"},
      {size_rounded_down, Part::set, "set-size", "the size of Z_s is rounded down: it is ceil(tau (N - 1))"},
      {size_from_modulus, Part::set, "set-size", "the size of Z_s is made from N: it is ceil(tau (N - 1))"},
      {size_one_more, Part::set, "set-size", "Z_s has one value more than ceil(tau (N - 1))"},
      {size_one_less, Part::set, "set-size", "Z_s has one value less than ceil(tau (N - 1))"},
      {worst_first, Part::set, "ranking-order", "Z_s has the largest criteria, and must have the least"},
      {draws_from_zero, Part::draw, "z-from-0", from_zero},
      {draws_below_modulus, Part::draw, "z-from-0", from_zero},
      {draws_from_lower_half, Part::draw, "z-up-to-half", half_range},
      {draws_a_place, Part::draw, "stream-order", by_place},
      {draws_a_rank, Part::draw, "stream-order", by_place},
      {shift_first, Part::draw, "stream-order", shift_order},
      {shift_last, Part::draw, "stream-order", shift_order},
      {points_from_one, Part::points, "k-from-1", "the points start at k = 1, and must start at 0"},
      {unreduced, Part::points, "modulo-1", "the points are not reduced modulo 1"},
      {unshifted, Part::points, "no-shift", "the shift is not added to the points"},
      {unsquared_threshold, Part::index_set, "threshold",
       "it is right for r(h) <= T in place of r(h)^2 <= T, as with alpha for 2 alpha and gamma for gamma^2"},
      {threshold_from_modulus, Part::index_set, "threshold",
       "it is right for T made from N, where the paper has M"},
      {strict_boundary, Part::index_set, "boundary",
       "the frequencies with r(h)^2 = T are all left out: < stands for <=, or rounding decides"},
      {rounded_boundary, Part::index_set, "boundary",
       "r(h)^2 is T, to 13 digits or exactly, for every frequency in question: compare in integers"},
      {one_of_each_pair, Part::index_set, "half-spectrum", "the set has only one of each h and -h"},
      {no_negative_entries, Part::index_set, "half-spectrum", "the set has no h with a negative entry"},
      {zero_dropped, Part::index_set, "zero-frequency", "the frequency 0 is left out"},
      {both_signs_reversed, Part::transform, "phase-sign",
       "the sign of the phase is reversed: the sum has exp(-2 pi i h.x)"},
      {shift_sign_reversed, Part::transform, "phase-sign",
       "the sign of the shift's phase is reversed: it is exp(-2 pi i h.shift)"},
      {transform_sign_reversed, Part::transform, "phase-sign",
       "the sign of the transform is reversed: it has exp(-2 pi i k h.z / N)"},
      {no_shift_phase, Part::transform, "shift-phase",
       "the shift's phase, exp(-2 pi i h.shift), is left out"},
      {transform_from_one, Part::transform, "k-from-1",
       "the first value is taken for k = 1, and is for k = 0"},
      {no_factor, Part::transform, "normalisation", "the factor 1/N is missing"},
      {root_as_factor, Part::transform, "normalisation", "the factor is 1/sqrt(N), not 1/N"},
      {factor_twice, Part::transform, "normalisation", "the factor 1/N is there twice"},
      {one_term_a_pair, Part::evaluation, "half-spectrum", "the sum has only one of each h and -h"},
      {model_sign_reversed, Part::evaluation, "phase-sign",
       "the sign of the phase is reversed: a model has exp(2 pi i h.x)"},
      {error_squared, Part::error, "square", "it is the square: the answer is the root"},
      {no_truncation_error, Part::error, "truncation",
       "the error lacks the frequencies outside the index set"},
  };
  return table;
}

bool Slips::has(Slip slip) const { return std::ranges::count(slips_, slip) > 0; }

bool Slips::any(std::initializer_list<Slip> slips) const {
  return std::ranges::find_first_of(slips_, slips) != slips_.end();
}

Slips Slips::without(Slip slip) const {
  Slips rest = *this;
  std::erase(rest.slips_, slip);
  return rest;
}

void leave_open() { throw Error("the mistake cannot be imitated here", Error::Kind::undecided); }

void require_cheap(double operations, const Slips& slips) {
  if (operations > (slips.size() > 1 ? 3e6 : 1e8)) leave_open();
}

}  // namespace randlat::conformance
