#include "approximation/adaptive/pool_matrix.hpp"

#include <algorithm>
#include <utility>

namespace randlat::fast {

PoolMatrix::PoolMatrix(const Design& design, std::span<const double> values, int threads)
    : design_(design),
      threads_(threads),
      dft_(static_cast<std::size_t>(design.lattice().modulus()), threads),
      unfolding_(design.domain()),
      is_kept_(values.size()),
      zeros_(values.size()) {
  for (std::size_t row = 0; row < values.size(); ++row) {
    is_kept_[row] = !std::isnan(values[row]);
    const std::size_t shift = row / dft_.length();
    if (is_kept_[row]) {
      ++kept_rows_;
    } else if (incomplete_shifts_.empty() || incomplete_shifts_.back() != shift) {
      incomplete_shifts_.push_back(shift);
    }
  }
}

void PoolMatrix::follow(const TermPool& pool) {
  for (auto id = static_cast<TermId>(first_columns_.size() - 1); id < pool.size(); ++id) {
    check_stop_at(id);
    if (id > 0) unfolding_.start(pool.term(id));
    add_column(false);
    if (unfolding_.has_frequency()) add_column(true);
    first_columns_.push_back(squared_norms_.size());
  }
}

void PoolMatrix::add_column(bool is_imaginary) {
  const std::size_t modulus = dft_.length();
  const double unit = std::sqrt(static_cast<double>(modulus) / static_cast<double>(kept_rows_));
  // Waves of one term may share a residue, so they are summed before they are stored.
  const auto gather = [&](std::size_t shift, std::size_t residue, double entry) {
    places_.push_back(static_cast<std::uint32_t>(shift * modulus + residue));
    zeros_[places_.back()] += entry;
  };
  if (squared_norms_.empty()) {
    for (std::size_t shift = 0; shift < design_.shifts().size(); ++shift) gather(shift, 0, unit);
  } else {
    for_hartley_entries(design_, unfolding_, is_imaginary, unit, gather);
  }
  double squares = 0;
  for (std::size_t e = starts_.back(); e < places_.size(); ++e) {
    entries_.push_back(std::exchange(zeros_[places_[e]], 0));
    squares += entries_.back() * entries_.back();
  }
  starts_.push_back(places_.size());
  squared_norms_.push_back(squares * static_cast<double>(kept_rows_) / static_cast<double>(rows()));
}

void PoolMatrix::transform(std::span<double> y) const {
  for (std::size_t first = 0; first < rows(); first += dft_.length()) {
    check_stop();
    hartley(dft_, y.subspan(first, dft_.length()), threads_);
  }
}

void PoolMatrix::mask(std::span<double> y) const {
  for (const std::size_t shift : incomplete_shifts_) {
    check_stop();
    const std::size_t first = shift * dft_.length();
    const std::span<double> own = y.subspan(first, dft_.length());
    hartley(dft_, own, threads_);
    for (std::size_t k = 0; k < own.size(); ++k) own[k] = is_kept_[first + k] ? own[k] : 0;
    hartley(dft_, own, threads_);
  }
}

void PoolMatrix::clear(std::span<const std::size_t> columns, std::span<double> y) const {
  if (!incomplete_shifts_.empty() || y.size() <= 32 * columns.size()) {
    std::ranges::fill(y, 0);
    return;
  }
  for (const std::size_t column : columns) {
    for (std::size_t e = starts_[column]; e < starts_[column + 1]; ++e) y[places_[e]] = 0;
  }
}

double PoolMatrix::mask_seconds() const {
  return 2 * static_cast<double>(incomplete_shifts_.size()) * hartley_seconds(dft_.length());
}

}  // namespace randlat::fast
