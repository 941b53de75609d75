#include "construction/score_sum.hpp"

#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

/// Adding and taking away `shifter`, 1.5·2^52 quanta, rounds to whole quanta.
RANDLAT_VECTORISED void add_periodically(const double* from, std::size_t period, double shifter,
                                         std::size_t count, double* __restrict to) {
  for (std::size_t first = 0; first < count; first += period) {
    for (std::size_t i = 0; i < period; ++i) to[first + i] = ((to[first + i] + from[i]) + shifter) - shifter;
  }
}

}  // namespace

std::vector<Cut> centred_cuts(std::span<const Summary> sequences, std::size_t count, int bits) {
  const Summary all = merge(sequences);
  const std::int64_t exponent = all.largest().is_zero() ? 0 : all.exponent;
  std::vector<Cut> cuts;
  double span = 0;
  for (const Summary& sequence : sequences) {
    const double scale = sequence.largest().is_zero() ? 0 : power_of_two(sequence.exponent - exponent);
    const double centre = sequence.total * scale / static_cast<double>(count);
    span = std::max({span, sequence.most * scale - centre, centre - sequence.least * scale});
    cuts.push_back({exponent, centre, 0, bits});
  }
  for (Cut& cut : cuts) cut.shift = bits - 1 - static_cast<int>(Magnitude(span + 0x1p-48).exponent());
  return cuts;
}

CutSequence cut_sequence(const Summary& summary, std::size_t count, const Cut& how, int exact_digits,
                         Magnitude epsilon) {
  const Magnitude scale(1, how.shift - how.exponent);
  const Magnitude norm = summary.squares.root() * scale;
  const Magnitude root = std::sqrt(static_cast<double>(count));
  const Magnitude centring = (norm + root * Magnitude(how.centre, how.shift)) * epsilon;
  const Magnitude truncation = root * Magnitude(1, how.bits * std::int64_t{1 - exact_digits} - 64);
  return {norm, summary.error_squares.root() * scale + centring + truncation};
}

ScoreSum::ScoreSum(const Correlator::Result& result, std::size_t period, const CutSequence& a,
                   const CutSequence& b, int bits)
    : planes_(result.planes), period_(period), bits_(bits), largest_(result.largest) {
  const Magnitude last_plane(1, last_plane_bits());
  error_ = (a.error * (b.error + result.b_norm) + b.error * result.a_norm) * last_plane + result.error;
  norms_ = a.uncentred_norm * b.uncentred_norm * last_plane;
}

// The integer planes add exactly. The last one is rounded to quanta in which its differences are exact.
void ScoreSum::add(const ScoreSum& other) {
  largest_ += other.largest_;
  const double quantum = Correlator::quantum_for(largest_);
  for (std::size_t k = 0; k < planes_.size(); ++k) {
    const double shifter = k + 1 == planes_.size() ? 0x1.8p52 * quantum : 0;
    add_periodically(other.planes_[k], other.period_, shifter, period_, planes_[k]);
  }
  error_ += other.error_ + quantum;
  if (other.period_ == period_) norms_ += other.norms_;
}

Scores ScoreSum::scores(std::int64_t exponent) const {
  const Magnitude error = error_ * bound_slack;
  return {.count = period_,
          .planes = {planes_.begin(), planes_.end()},
          .radix = power_of_two(bits_),
          .exponent = exponent - last_plane_bits(),
          .margin = 2 * error.in_units(),
          .norms = norms_ * Magnitude(1, exponent - last_plane_bits()),
          .accuracy_bits = norms_.log2() - error.log2()};
}

}  // namespace randlat::fast
