#pragma once

#include <cstdint>
#include <ranges>
#include <span>
#include <vector>

#include "approximation/adaptive/term_pool.hpp"
#include "approximation/least_squares/hartley.hpp"

namespace randlat::fast {

/// The real functions of a pool's terms on the S·N points, as sparse columns in Hartley's basis. Over the
/// points that have a value a column's norm is about 1.
class PoolMatrix {
 public:
  /// The values that are NaN mark the rows to leave out. Refers to the design.
  PoolMatrix(const Design& design, std::span<const double> values, int threads);

  /// Adds the columns of the terms that are new in the pool.
  void follow(const TermPool& pool);

  std::size_t rows() const { return is_kept_.size(); }
  std::size_t kept_rows() const { return kept_rows_; }
  /// Two for a term with a frequency, and else one.
  auto columns_of(TermId id) const { return std::views::iota(first_columns_[id], first_columns_[id + 1]); }
  std::size_t entry_count(std::size_t column) const { return starts_[column + 1] - starts_[column]; }
  /// With values left out, its expectation.
  double squared_norm(std::size_t column) const { return squared_norms_[column]; }

  double product(std::size_t column, std::span<const double> y) const {
    double sum = 0;
    for (std::size_t e = starts_[column]; e < starts_[column + 1]; ++e) sum += entries_[e] * y[places_[e]];
    return sum;
  }
  void add(std::size_t column, double factor, std::span<double> y) const {
    for (std::size_t e = starts_[column]; e < starts_[column + 1]; ++e) y[places_[e]] += factor * entries_[e];
  }

  /// From the points to Hartley's basis, or back.
  void transform(std::span<double> y) const;
  /// Makes y vanish at the points that are left out.
  void mask(std::span<double> y) const;
  /// Undoes what `add` of these columns and `mask` did to a vector of zeros.
  void clear(std::span<const std::size_t> columns, std::span<double> y) const;
  /// An estimate for one core.
  double mask_seconds() const;

 private:
  void add_column(bool is_imaginary);

  const Design& design_;
  int threads_;
  RealDft dft_;
  Unfolding unfolding_;
  std::vector<bool> is_kept_;
  std::size_t kept_rows_ = 0;
  std::vector<std::size_t> incomplete_shifts_;
  std::vector<std::size_t> first_columns_{0};
  std::vector<std::size_t> starts_{0};
  std::vector<std::uint32_t> places_;
  std::vector<double> entries_;
  std::vector<double> squared_norms_;
  std::vector<double> zeros_;  // between the uses
};

}  // namespace randlat::fast
