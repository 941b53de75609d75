#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "randlat/rational.hpp"

namespace randlat {

/// A nonzero entry h_j of a frequency. Coordinates count from 0.
struct FrequencyEntry {
  std::uint32_t coordinate;
  std::int32_t value;

  friend bool operator==(const FrequencyEntry&, const FrequencyEntry&) = default;
};

/// The nonzero entries of a frequency, by increasing coordinate.
using FrequencyView = std::span<const FrequencyEntry>;

/// A symmetric set of frequencies: 0 and pairs ±h, each pair stored as the h whose first entry is positive.
/// The engines order the pairs by increasing r, and at equal r by ascending (h_1, h_2, …).
/// On a domain that is not periodic a pair stands for a term, as `Model` says.
class IndexSet {
 public:
  /// Appends ±h. Requires nonzero entries by increasing coordinate, the first of them positive.
  void add_pair(FrequencyView h);

  /// The number of frequencies, 0 included.
  std::size_t size() const { return 2 * pair_count() + 1; }
  std::size_t pair_count() const { return ends_.size(); }
  FrequencyView pair(std::size_t index) const {
    const std::size_t begin = index == 0 ? 0 : ends_[index - 1];
    return {entries_.data() + begin, ends_[index] - begin};
  }

  friend bool operator==(const IndexSet&, const IndexSet&) = default;

 private:
  std::vector<FrequencyEntry> entries_;
  std::vector<std::size_t> ends_;
};

/// How the index set of a design is chosen. A kernel interpolant has the kind `none`.
class IndexRule {
 public:
  enum class Kind { paper, distinct, threshold, adaptive, none };

  /// A(T) with T = M^{2α(2α+1)/(4α+1)}.
  static IndexRule paper() { return {Kind::paper, 0}; }
  /// 0, and those of the first 4N pairs whose two residues ±h·z mod N differ and are still free.
  static IndexRule distinct() { return {Kind::distinct, 0}; }
  /// A(T) = {h : r(h)² ≤ T}. Requires T ≥ 1: below that the set is empty.
  static IndexRule up_to(const Rational& threshold);
  /// The terms are chosen from the values, by least squares.
  static IndexRule adaptive() { return {Kind::adaptive, 0}; }

  Kind kind() const { return kind_; }
  /// T, for Kind::threshold.
  const Rational& threshold() const { return threshold_; }

  friend bool operator==(const IndexRule&, const IndexRule&) = default;

 private:
  friend class FitRule;
  IndexRule(Kind kind, Rational threshold);

  Kind kind_;
  Rational threshold_;
};

}  // namespace randlat
