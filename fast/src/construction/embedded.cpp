#include "construction/embedded.hpp"

#include <array>
#include <bit>
#include <limits>

#include "numbers/rough_line.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

/// The greedy vector of one size at one precision.
class Yardstick {
 public:
  Yardstick(const LargestRatio::Size& size, int bits)
      : sums_(size.greedy->criterion(bits)), divisor_(sums_.criterion * size.modulus / 2) {}

  /// What a change in the sum over the pairs adds to the ratio.
  Bounded per_pairs(const Bounded& change) const { return change / divisor_; }
  /// The ratio less 1, for a vector with this sum over the pairs. `scores` are those of its size.
  Scorer::Single excess(const Bounded& pairs, const Scores& scores) const {
    const Bounded difference = pairs - sums_.pairs;
    return {per_pairs(difference), scores.norms.log2() - difference.error.log2()};
  }

 private:
  CriterionSums sums_;
  Bounded divisor_;
};

/// Raises the ends of some intervals to those of the line at x.
RANDLAT_VECTORISED void raise_to_line(RoughLine line, std::span<const double> x, double* __restrict lower,
                                      double* __restrict upper) {
  for (std::size_t i = 0; i < x.size(); ++i) {
    lower[i] = std::max(lower[i], line.lower(x[i]));
    upper[i] = std::max(upper[i], line.upper(x[i]));
  }
}

}  // namespace

LargestRatio::LargestRatio(Scorer& scorer, Ties& ties, const std::vector<Size>& sizes)
    : Objective(scorer, ties) {
  const std::span<const Orbit> orbits = scorer.order().orbits();
  for (const Size& size : sizes) {
    const auto orbit = std::ranges::lower_bound(orbits, size.modulus, {}, &Orbit::modulus);
    layers_.push_back({size, static_cast<std::size_t>(orbit - orbits.begin()), {}, {}, {}});
  }
}

std::vector<std::size_t> LargestRatio::periods() const {
  std::vector<std::size_t> result;
  result.reserve(layers_.size());
  for (const Layer& layer : layers_) result.push_back(scorer().order().orbits()[layer.orbit].period);
  return result;
}

// A score enters the sum over the pairs with the factor γ_s² for e², and 2γ_s² for R².
double LargestRatio::compute(int exact_digits) {
  const Factors& factors = scorer().factors();
  const int bits = Scorer::product_bits(scorer().order().modulus(), exact_digits);
  const std::vector<Scores> scores = scorer().all(exact_digits);
  const std::vector<Bounded> pairs = scorer().pairs_with(1, scores.size(), bits);
  const Bounded weight =
      Bounded::to_bits(factors.weights().value(factors.z().size(), bits + 64), bits + 64) * factors.power();
  double accuracy_bits = std::numeric_limits<double>::infinity();
  for (Layer& layer : layers_) {
    if (layer.size.greedy == nullptr) continue;
    const Yardstick yardstick(layer.size, bits);
    Scorer::Single first = yardstick.excess(pairs[layer.orbit], scores[layer.orbit]);
    layer.scores = scores[layer.orbit];
    layer.offset = std::move(first.score);
    layer.slope = yardstick.per_pairs(weight);
    accuracy_bits = std::min({accuracy_bits, first.accuracy_bits, layer.scores.accuracy_bits});
  }
  return accuracy_bits;
}

Bounded LargestRatio::value(Part part) const {
  const Layer& layer = layers_[part.layer];
  if (!layer.offset) return {BigFloat(0, 53), {}};
  return *layer.offset + *layer.slope * layer.scores.bounded_difference(part.slot, 0);
}

// Each layer is measured from its best slot, so that nothing cancels among the good ones.
void LargestRatio::screen(Band& band) const {
  std::vector<std::uint32_t> best;
  std::vector<Bounded> least;
  Magnitude size;
  for (std::uint32_t i = 0; i < layers_.size(); ++i) {
    best.push_back(static_cast<std::uint32_t>(layers_[i].scores.least()));
    least.push_back(value({i, best.back()}));
    size = std::max(size, magnitude(least.back().value) + least.back().error);
  }
  std::vector<RoughLine> lines;
  for (std::size_t i = 0; i < layers_.size(); ++i) {
    const Bounded unit{BigFloat(1, 53).times_power_of_two(layers_[i].scores.exponent), {}};
    lines.emplace_back(least[i], layers_[i].slope ? *layers_[i].slope * unit : least[i], size.exponent());
  }

  const std::vector<std::size_t> period = periods();
  const Buffer<double> lower(period.back());
  const Buffer<double> upper(period.back());
  for (double* ends : {lower.data(), upper.data()})
    std::fill_n(ends, period.front(), -std::numeric_limits<double>::infinity());
  for (std::size_t i = 0; i < layers_.size(); ++i) {
    for (std::size_t known = period[i == 0 ? 0 : i - 1], first = known; first < period[i]; first += known) {
      for (double* ends : {lower.data(), upper.data()}) std::copy_n(ends, known, ends + first);
    }
    for (std::size_t first = 0; first < period[i]; first += block_size) {
      std::array<double, block_size> room;
      const std::span<double> x(room.data(), std::min(block_size, period[i] - first));
      layers_[i].scores.differences(first, best[i], x);
      raise_to_line(lines[i], x, &lower[first], &upper[first]);
    }
  }
  band.narrow([&](std::uint32_t slot) { return lower[slot]; },
              [&](std::uint32_t slot) { return upper[slot]; });
  for (const std::uint32_t slot : band.open()) {
    band.for_parts(slot, [&](Part part) {
      const double x = layers_[part.layer].scores.difference(part.slot, best[part.layer]);
      if (lines[part.layer].upper(x) < lower[slot]) band.rule_out(slot, part);
    });
  }
}

// Within one layer the scores alone give the order, however little the new coordinate adds to the ratio.
void LargestRatio::narrow(Band& band) {
  screen(band);
  std::uint32_t left = 0;
  for (const std::uint32_t slot : band.open()) left |= band.layers(slot);
  if (!std::has_single_bit(left)) {
    band.narrow([&](Part part) { return value(part); });
  } else if (const Layer& layer = layers_[static_cast<std::size_t>(std::countr_zero(left))]; layer.offset) {
    band.narrow(layer.scores);
  }
}

Scorer::Single LargestRatio::single(Part part, int bits) {
  const Layer& layer = layers_[part.layer];
  if (layer.size.greedy == nullptr) return {{BigFloat(0, 53), {}}, std::numeric_limits<double>::infinity()};
  const Residue z = scorer().order().unit(part.slot);
  return Yardstick(layer.size, bits)
      .excess(scorer().pairs_with(z, layer.orbit + 1, bits).back(), layer.scores);
}

Ties::Ratio LargestRatio::ratio(Part part) const {
  const Size& size = layers_[part.layer].size;
  return {size.modulus, scorer().order().unit(part.slot),
          size.greedy != nullptr ? size.greedy->factors().z()
                                 : std::vector<Residue>(scorer().factors().z().size() + 1, 1)};
}

bool LargestRatio::tie(Part first, Part second, Ties::Proof proof) {
  if (first.layer != second.layer) return ties().equal(ratio(first), ratio(second), proof);
  const PointOrder& order = scorer().order();
  return ties().equal(layers_[first.layer].size.modulus, order.unit(first.slot), order.unit(second.slot),
                      proof);
}

}  // namespace randlat::fast
