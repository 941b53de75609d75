#pragma once

// The mistakes that can be named. A slip is one way to make a mistake, exact enough to be imitated.

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

#include "randlat/conformance.hpp"

namespace randlat::conformance {

/// slip_table() explains each.
enum class Slip {
  no_rejection,
  lower_prime_kept,
  half_rounded_down,
  upper_prime_dropped,
  alpha_halved,
  alpha_halved_in_decay,
  alpha_doubled,
  alpha_doubled_in_decay,
  weights_unsquared,
  weights_unsquared_in_product,
  weights_squared_again,
  constant_of_alpha_one,
  signed_constant_of_alpha_one,
  constant_unsigned,
  constant_omitted,
  one_sided_kernel,
  e_for_r,
  product_unsquared,
  r_for_e,
  root_taken,
  no_constant_terms,
  no_constant_term_in_r,
  one_as_constant_term,
  zeta_of_two_alpha,
  first_term_dropped,
  first_point_dropped,
  signed_overflow,
  unsigned_overflow,
  rounded_product,
  values_from_zero,
  values_one_less,
  lower_half_only,
  share_of_lower_half,
  size_in_doubles,
  size_rounded_down,
  size_from_modulus,
  size_one_more,
  size_one_less,
  worst_first,
  draws_from_zero,
  draws_below_modulus,
  draws_from_lower_half,
  draws_a_place,
  draws_a_rank,
  shift_first,
  shift_last,
  points_from_one,
  unreduced,
  unshifted,
  unsquared_threshold,
  threshold_from_modulus,
  strict_boundary,
  rounded_boundary,
  one_of_each_pair,
  no_negative_entries,
  zero_dropped,
  both_signs_reversed,
  shift_sign_reversed,
  transform_sign_reversed,
  no_shift_phase,
  transform_from_one,
  no_factor,
  root_as_factor,
  factor_twice,
  one_term_a_pair,
  model_sign_reversed,
  error_squared,
  no_truncation_error,
};

/// The part of a port in which a slip is made.
enum class Part {
  stream,
  primes,
  alpha,
  weights,
  kernel,
  product,
  criterion,
  sum,
  residues,
  set,
  draw,
  points,
  index_set,
  transform,
  evaluation,
  error,
};

struct SlipEntry {
  Slip slip;
  Part part;
  /// Of the mistake. Slips that differ in a detail share it.
  std::string_view name;
  std::string_view explanation;

  Mistake mistake() const { return {std::string(name), std::string(explanation)}; }
};

/// In the order of the pipeline.
std::span<const SlipEntry> slip_table();

class Slips {
 public:
  Slips() = default;
  Slips(std::initializer_list<Slip> slips) : slips_(slips) {}

  bool has(Slip slip) const;
  bool any(std::initializer_list<Slip> slips) const;
  std::size_t size() const { return slips_.size(); }
  Slips without(Slip slip) const;

 private:
  std::vector<Slip> slips_;
};

/// Throws an Error of the kind `undecided`: what such a port would answer is not known.
[[noreturn]] void leave_open();

/// Leaves open an imitation of too many operations. There are many more pairs of slips than slips.
void require_cheap(double operations, const Slips& slips);

}  // namespace randlat::conformance
