#include "approximation/kernel_range.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "core/stop.hpp"
#include "numbers/linear_system.hpp"
#include "reference/lattice/decay.hpp"

namespace randlat::reference {
namespace {

/// The rows with a pivot, for the lower triangle of a positive semidefinite matrix: there a pivot 0 has a
/// column of zeros below it.
std::vector<std::size_t> pivot_rows(std::vector<std::vector<Rational>> lower) {
  std::vector<std::size_t> pivots;
  for (std::size_t p = 0; p < lower.size(); ++p) {
    if (lower[p][p] == 0) continue;
    pivots.push_back(p);
    std::vector<std::size_t> touched;
    for (std::size_t i = p + 1; i < lower.size(); ++i) {
      if (lower[i][p] == 0) continue;
      check_stop();
      touched.push_back(i);
      const Rational multiple = lower[i][p] / lower[p][p];
      for (const std::size_t l : touched) lower[i][l] -= multiple * lower[l][p];
    }
  }
  return pivots;
}

}  // namespace

KernelRange::KernelRange(const Space& space, const std::vector<ExactPoint>& points) : size_(points.size()) {
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    check_stop();
    if (has_zero_weight(space, j)) continue;
    std::map<Rational, std::size_t> seen;
    std::vector<std::size_t>& labels = labels_.emplace_back();
    for (const ExactPoint& x : points) labels.push_back(seen.try_emplace(x[j], seen.size()).first->second);
  }
  std::size_t order = std::min(labels_.size(), space.highest_order());
  while (order > 0 && space.squared_order_weight(order) == 0) --order;
  subset_counts_.resize(order);
  subset_counts_.emplace_back(1);
  for (std::size_t m = order + 1; m <= labels_.size(); ++m)
    subset_counts_.push_back(subset_counts_.back() * m / (m - order));

  std::vector<std::vector<Rational>> lower(size_);
  for (std::size_t i = 0; i < size_; ++i) {
    check_stop();
    lower[i].reserve(i + 1);
    for (std::size_t l = 0; l <= i; ++l) lower[i].emplace_back(entry(i, l));
  }
  basis_ = pivot_rows(std::move(lower));
}

const Integer& KernelRange::entry(std::size_t i, std::size_t l) const {
  const auto agree = [&](const std::vector<std::size_t>& labels) { return labels[i] == labels[l]; };
  return subset_counts_[static_cast<std::size_t>(std::ranges::count_if(labels_, agree))];
}

std::optional<std::vector<Interval>> KernelRange::projected(std::span<const Interval> values, Bits bits,
                                                            const Execution& execution) const {
  if (defect() == 0) return std::vector(values.begin(), values.end());
  std::vector<std::vector<Interval>> columns(basis_.size());
  for (std::size_t b = 0; b < basis_.size(); ++b) {
    check_stop();
    for (std::size_t i = 0; i < size_; ++i) columns[b].emplace_back(entry(i, basis_[b]), bits);
  }
  const Solution nearest =
      solve_positive_definite(normal_equations(columns, values, execution), bits, {}, execution);
  if (!nearest.x) return std::nullopt;
  std::vector<Interval> projection(basis_.size());
  for (std::size_t i = 0; i < basis_.size(); ++i) {
    for (std::size_t b = 0; b < basis_.size(); ++b) projection[i] += columns[b][basis_[i]] * (*nearest.x)[b];
  }
  return projection;
}

}  // namespace randlat::reference
