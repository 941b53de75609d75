#include "approximation/error_block.hpp"

namespace randlat::reference {
namespace {

/// Σ w/(x − w) over the weights that are not inside.
Interval sum_outside(const ErrorBlock& block, const Interval& x, const Interval& ratio) {
  Interval total(0, x.bits());
  for (const Interval& w : block.near) total += w / (x - w);
  Interval term;
  long power = 0;
  for (const Interval& sum : block.far) {  // w/(x − w) = Σ_p (w/x)^p
    term = sum / pow(x, ++power);
    total += term;
  }
  total += hull(Interval(), term * ratio / (1 - ratio));
  return total;
}

}  // namespace

std::optional<bool> has_eigenvalue_above(const ErrorBlock& block, const Interval& x, const Interval& ratio) {
  const auto n = static_cast<long>(block.inside.size());
  long count = -1;
  Interval first(n, x.bits());  // the matrix is [−first, n − 1; n − 1, −second]
  for (const Interval& w : block.inside) {
    if (overlap(w, x)) return std::nullopt;
    count += certainly_less(x, w) ? 1 : 0;
    first += w / (x - w);
  }
  const Interval second = n - 2 + sum_outside(block, x, ratio);

  const Interval determinant = first * second - (n - 1) * (n - 1);
  if (count > 0) return true;
  if (contains_zero(determinant)) return std::nullopt;
  if (!certainly_positive(determinant)) return count + 1 > 0;
  return count + (certainly_positive(first) ? 2 : 0) > 0;
}

std::optional<bool> has_interpolation_eigenvalue_above(const ErrorBlock& block, const Interval& x,
                                                       const Interval& ratio) {
  const Interval& heaviest = block.inside.front();
  if (certainly_at_most(heaviest, x)) return false;
  if (overlap(heaviest, x)) return std::nullopt;
  const Interval excess = sum_outside(block, x, ratio) - heaviest / (heaviest - x);  // falls as x rises
  if (contains_zero(excess)) return std::nullopt;
  return certainly_positive(excess);
}

}  // namespace randlat::reference
