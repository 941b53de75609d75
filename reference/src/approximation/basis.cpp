#include "approximation/basis.hpp"

#include <bit>
#include <cstdlib>

#include "core/stop.hpp"

namespace randlat::reference {
namespace {

/// The term that ±h belongs to.
struct FoldedPair {
  std::vector<std::pair<std::uint32_t, std::int32_t>> term;
  /// The sign of the first frequency of h; 0 if it has none.
  int sign = 0;
  bool is_term = true;
};

FoldedPair fold_pair(const Domain& domain, FrequencyView h) {
  FoldedPair folded;
  for (const auto [coordinate, value] : h) {
    const bool is_frequency = domain.variable(coordinate).basis == Basis::fourier;
    if (is_frequency && folded.sign == 0) folded.sign = value > 0 ? 1 : -1;
    folded.term.emplace_back(coordinate, is_frequency ? folded.sign * value : std::abs(value));
    folded.is_term = folded.is_term && folded.term.back().second == value;
  }
  return folded;
}

}  // namespace

Interval chebyshev_polynomial(std::uint32_t degree, const Interval& y) {
  // T_n and T_{n+1}, where n is the leading bits of k: T_2n = 2T_n² − 1 and T_{2n+1} = 2T_n·T_{n+1} − y.
  Interval low(1, y.bits());
  Interval high = y;
  for (std::uint32_t bit = std::bit_floor(degree); bit != 0; bit >>= 1U) {
    Interval odd = 2 * low * high - y;
    if ((degree & bit) != 0) {
      low = std::move(odd);
      high = 2 * square(high) - 1;
    } else {
      low = 2 * square(low) - 1;
      high = std::move(odd);
    }
  }
  return low;
}

TermValues::TermValues(Domain domain, ExactPoint point, Coordinates coordinates, Bits bits)
    : domain_(std::move(domain)), point_(std::move(point)), coordinates_(coordinates), bits_(bits) {}

Complex TermValues::factor(const FrequencyEntry& entry) const {
  const Basis basis = domain_.variable(entry.coordinate).basis;
  const Rational& x = point_[entry.coordinate];
  if (basis == Basis::fourier) return phase(entry.value * x, bits_);
  if (coordinates_ == Coordinates::lattice) return {cos_of_turns(entry.value * x, bits_), {}};
  if (basis == Basis::cosine) return {cos_of_turns(entry.value * x / 2, bits_), {}};
  return {chebyshev_polynomial(static_cast<std::uint32_t>(entry.value), Interval(1 - 2 * x, bits_)), {}};
}

Complex TermValues::operator()(FrequencyView term) {
  Complex product{Interval(1, bits_), Interval(0, bits_)};
  for (const FrequencyEntry& entry : term) {
    const auto [place, is_new] = known_.try_emplace({entry.coordinate, entry.value});
    if (is_new) place->second = factor(entry);
    product = is_zero(place->second.im) ? product * place->second.re : product * place->second;
  }
  return product;
}

IndexSet terms_among(const Domain& domain, const IndexSet& frequencies) {
  IndexSet terms;
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    check_stop_at(i);
    if (fold_pair(domain, frequencies.pair(i)).is_term) terms.add_pair(frequencies.pair(i));
  }
  return terms;
}

Spectrum folded_spectrum(const Domain& domain, const IndexSet& frequencies,
                         const Coefficients& coefficients) {
  std::map<decltype(FoldedPair::term), Complex> sums;
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    const FoldedPair folded = fold_pair(domain, frequencies.pair(i));
    const Complex c{coefficients.pairs[i].re.interval(), coefficients.pairs[i].im.interval()};
    Complex& sum = sums[folded.term];
    // Without a frequency both h and −h count, and else the one whose first frequency is positive.
    sum.re += folded.sign == 0 ? 2 * c.re : c.re;
    sum.im += folded.sign * c.im;
  }
  Spectrum spectrum{coefficients.mean.interval(), {}};
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    check_stop_at(i);
    const FoldedPair folded = fold_pair(domain, frequencies.pair(i));
    if (folded.is_term) spectrum.pairs.push_back(std::move(sums[folded.term]));
  }
  return spectrum;
}

}  // namespace randlat::reference
