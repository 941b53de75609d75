#include "judging/quadrature.hpp"

namespace randlat::proofs {
namespace {

using reference::Interval;

/// ∫_0^n Π_{j≠i} (t − j)/(i − j) dt for i = 0 … n.
std::vector<Interval> newton_cotes_weights(std::size_t n, reference::Bits bits) {
  std::vector<Integer> nodal = {1};  // Π_j (t − j), from the highest power down
  Integer common = 1;                // a multiple of 1 … n + 1
  for (std::size_t j = 0; j <= n; ++j) {
    nodal.emplace_back(0);
    for (std::size_t k = nodal.size() - 1; k > 0; --k) nodal[k] -= nodal[k - 1] * j;
    common *= j + 1;
  }
  std::vector<Interval> weights;
  weights.reserve(n + 1);
  for (std::size_t i = 0; i <= n; ++i) {
    Integer coefficient = 0;  // of t^{n−k} in the quotient by t − i
    Integer integral = 0;
    Integer at_node = 0;
    for (std::size_t k = 0; k <= n; ++k) {
      coefficient = coefficient * i + nodal[k];
      integral = (integral + coefficient * (common / (n - k + 1))) * n;
      at_node = at_node * i + coefficient;
    }
    weights.push_back(Interval(integral, bits) / (at_node * common));
  }
  return weights;
}

}  // namespace

Quadrature::Quadrature(std::span<const Rational> breaks, long rate, reference::Bits bits)
    : degree_(bits / 2), working_bits_(bits + degree_ + 16) {
  const std::vector<Interval> unit = newton_cotes_weights(static_cast<std::size_t>(degree_), working_bits_);
  for (std::size_t piece = 1; piece < breaks.size(); ++piece) {
    const Rational length = breaks[piece] - breaks[piece - 1];
    const Rational least_panels = 4 * rate * length / degree_;
    const long panels = (numerator(least_panels) / denominator(least_panels)).convert_to<long>() + 1;
    const Rational step = length / (panels * degree_);
    for (long panel = 0; panel < panels; ++panel) {
      for (long i = 0; i <= degree_; ++i) {
        nodes_.push_back(breaks[piece - 1] + step * (panel * degree_ + i));
        weights_.push_back(unit[static_cast<std::size_t>(i)] * step);
      }
    }
  }
}

Interval Quadrature::integral(const std::vector<Interval>& values, const Interval& size) const {
  Interval sum(0, working_bits_);
  for (std::size_t i = 0; i < weights_.size(); ++i) sum += weights_[i] * values[i];
  return sum + plus_minus(ldexp(size, -2 * (degree_ + 1)));
}

}  // namespace randlat::proofs
