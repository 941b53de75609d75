#pragma once

// ω of a law in two dimensions, at many ℓ at once and in fixed point. An exact ω has a denominator of
// thousands of digits, which all but a few uses can do without.

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "reference/law/law.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::reference {

/// A frequency of two coordinates.
using Planar = std::array<std::int64_t, 2>;

Planar to_planar(FrequencyView h);
/// One of each pair ±h, in the set's order.
std::vector<Planar> planar_pairs(const IndexSet& frequencies);

/// The largest |h_1| of a set for |h_2| = 0, 1, …
using Outline = std::vector<std::int64_t>;

/// Of 0 and these pairs.
Outline outline_of(std::span<const Planar> pairs);

/// Σ ω(k − h) over h ≠ k, where h is 0 or ± one of the pairs, exactly. Cost: O(N + pairs) for each N.
Rational exact_aliasing(const Law& law, const Planar& k, std::span<const Planar> pairs, int threads = 1);

/// About what one entry of an `OmegaTable` costs for each N.
inline constexpr double omega_entry_seconds = 2e-9;

/// The probability of a lattice is rounded down to a whole number of units, which is at least 2^bits. So ω,
/// and any sum of its values, is too low by less than 2^−bits of itself. The law must outlive the table.
class OmegaTable {
 public:
  __extension__ using Units = unsigned __int128;

  /// Requires d = 2, and 0 ≤ bits ≤ 56.
  explicit OmegaTable(const Law& law, int threads = 1, int bits = 56);
  explicit OmegaTable(Law&& law, int threads = 1, int bits = 56) = delete;

  const Law& law() const { return *law_; }
  int threads() const { return threads_; }

  /// Adds the entries that are missing for the differences of two sets, after `require_work`.
  void cover(const Outline& first, const Outline& second);

  /// ω(ℓ) for a covered ℓ; but 0 for ℓ = 0, which is no alias.
  Units operator()(std::int64_t first, std::int64_t second) const {
    return first < 0 ? rows_[row_of(-second)][static_cast<std::size_t>(-first)]
                     : rows_[row_of(second)][static_cast<std::size_t>(first)];
  }
  /// Σ ω(k − h) over h ≠ k, where h is ± one of the pairs.
  Units aliasing(const Planar& k, std::span<const Planar> pairs) const;

  /// The probability 1, exactly.
  Units one() const { return one_; }
  /// The most that a sum of entries can stand for.
  Units at_most(Units sum) const { return sum == 0 ? 0 : sum + (sum >> bits_) + 1; }
  /// The numbers from `low` to `high` units.
  Interval enclose(Units low, Units high, Bits bits) const;

 private:
  static std::size_t row_of(std::int64_t second) {
    return static_cast<std::size_t>(second < 0 ? -2 * second - 1 : 2 * second);
  }
  void add_moduli(std::size_t first, std::size_t last, const std::vector<std::size_t>& known, int threads);

  const Law* law_;
  int threads_;
  int bits_;
  Units one_ = 0;
  /// The units of one lattice, for each N.
  std::vector<std::uint64_t> shares_;
  /// For ℓ_2 = 0, −1, 1, −2, …, the entries from ℓ_1 = 0 on; ω is even.
  std::vector<std::vector<Units>> rows_;
};

}  // namespace randlat::reference
