#include "reference/approximation/fit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "approximation/spectrum.hpp"
#include "core/guard.hpp"
#include "core/limits.hpp"
#include "numbers/blocks.hpp"
#include "numbers/fourier_transform.hpp"
#include "reference/approximation/estimators.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

/// Up to this N the literal sums are as quick as a transform.
constexpr Residue most_summed_points = 16;

/// (1/N) Σ_k values[k]·e^{−2πi·km/N}.
Complex lattice_sum(const std::vector<Interval>& values, const std::vector<Complex>& roots, std::size_t m) {
  Complex sum;
  Interval term;
  for (std::size_t k = 0; k < values.size(); ++k) {
    const Complex& root = roots[k * m % roots.size()];
    sum.re += (term = root.re) *= values[k];
    sum.im += (term = root.im) *= values[k];
  }
  return {sum.re / values.size(), sum.im / values.size()};
}

void require_one_value_a_point(const Lattice& lattice, std::size_t count) {
  if (std::cmp_equal(count, lattice.modulus())) return;
  throw Error(
      fmt::format("there are {} values for {} points: give one value a point", count, lattice.modulus()));
}

void require_room_for_fit(Residue modulus, std::size_t pair_count, Bits bits) {
  require_work("computing the coefficients", coefficients_cost(modulus, pair_count, bits), {},
               "take fewer points or frequencies, or the fast engine");
}

Spectrum certified_spectrum(const Design& design, std::span<const double> values, const IndexSet& frequencies,
                            int digits, const Execution& execution) {
  require_one_value_a_point(design.lattice(), values.size());
  require_room_for_fit(design.lattice().modulus(), frequencies.pair_count(), bits_for(digits));
  const std::vector<Interval> exact = tabulate(values.size(), silent(execution), [&](std::size_t k) {
    if (!std::isfinite(values[k]))
      throw Error(fmt::format("value {} is {}: it must be finite", k + 1, values[k]));
    return Interval(values[k], 53);
  });
  Spectrum spectrum;
  raise_precision(bits_for(digits) + 32, "a coefficient", [&](Bits bits) {
    spectrum = estimate_spectrum(design.lattice(), exact_shift(design), exact, frequencies, bits, execution);
    return has_digits(spectrum, digits, largest_magnitude(exact));
  });
  return spectrum;
}

}  // namespace

Cost coefficients_cost(Residue modulus, std::size_t pair_count, Bits bits) {
  const auto points = static_cast<double>(modulus);
  const auto pairs = static_cast<double>(pair_count);
  const Cost transform = fourier_transform_cost(modulus, bits);
  const double phase = 3 * std::sqrt(static_cast<double>(bits)) * ball_seconds(bits);
  return {transform.seconds + pairs * phase + (2 * points + 10 * pairs) * operation_seconds(bits),
          points * interval_bytes(bits) + std::max(transform.bytes, 3 * pairs * interval_bytes(bits))};
}

void require_feasible_sums(const Space& space, Residue modulus, Residue max_points, const IndexRule& rule,
                           Bits bits) {
  const std::size_t pairs = rule.kind() == IndexRule::Kind::distinct
                                ? static_cast<std::size_t>(modulus / 2)
                                : estimate_pair_count(space, threshold(rule, space.alpha(), max_points));
  require_room_for_fit(modulus, pairs, bits);
}

Spectrum estimate_spectrum(const Lattice& lattice, std::span<const Rational> shift,
                           const std::vector<Interval>& values, const IndexSet& frequencies, Bits bits,
                           const Execution& execution) {
  const Residue modulus = lattice.modulus();
  require_one_value_a_point(lattice, values.size());
  if (shift.size() != lattice.dimension()) throw Error("the shift and z must have the same length");
  require_room_for_fit(modulus, frequencies.pair_count(), bits);
  const auto route = modulus <= most_summed_points ? spectrum_by_sums : spectrum_by_transform;
  return route(lattice, shift, values, frequencies, bits, execution);
}

Spectrum spectrum_by_sums(const Lattice& lattice, std::span<const Rational> shift,
                          const std::vector<Interval>& values, const IndexSet& frequencies, Bits bits,
                          const Execution& execution) {
  const Residue modulus = lattice.modulus();
  std::vector<Complex> roots(values.size());
  for_each_index(roots.size(), silent(execution),
                 [&](std::size_t k) { roots[k] = phase(-Rational(k, modulus), bits); });

  // The sum over k depends on h only through m = h·z mod N, and that of −m is its conjugate.
  std::vector<std::size_t> needed{0};
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    needed.push_back(folded_index(residue(lattice, frequencies.pair(i)), modulus));
  }
  std::ranges::sort(needed);
  needed.erase(std::ranges::unique(needed).begin(), needed.end());
  std::vector<Complex> sums(needed.size());
  parallel_for(needed.size(), execution,
               [&](std::size_t i) { sums[i] = lattice_sum(values, roots, needed[i]); });

  Spectrum spectrum{sums.front().re, std::vector<Complex>(frequencies.pair_count())};
  for_each_index(spectrum.pairs.size(), silent(execution), [&](std::size_t i) {
    const Residue m = residue(lattice, frequencies.pair(i));
    const auto place = std::ranges::lower_bound(needed, folded_index(m, modulus)) - needed.begin();
    const Complex& sum = sums[static_cast<std::size_t>(place)];
    spectrum.pairs[i] = (2 * m > modulus ? conj(sum) : sum) * phase(-dot(frequencies.pair(i), shift), bits);
  });
  return spectrum;
}

std::vector<Rational> exact_shift(const Design& design) {
  return {design.shift().begin(), design.shift().end()};
}

Interval largest_magnitude(const std::vector<Interval>& values) {
  Interval largest;
  const auto is_below = [&](mpfr_srcptr end) { return mpfr_cmpabs(end, &largest.get()->left) < 0; };
  for (const Interval& value : values) {
    check_stop();
    if (is_zero(value) || (is_below(&value.get()->left) && is_below(&value.get()->right))) continue;
    largest = max(largest, abs(value));
  }
  return largest;
}

bool has_digits(const Spectrum& spectrum, int digits, const Interval& scale) {
  return has_digits(spectrum.mean, digits, scale) &&
         std::ranges::all_of(spectrum.pairs, [&](const Complex& c) {
           return has_digits(c.re, digits, scale) && has_digits(c.im, digits, scale);
         });
}

Model rounded_model(const Design& design, const IndexRule& rule, IndexSet frequencies,
                    const Spectrum& spectrum) {
  std::vector<std::complex<double>> pairs;
  pairs.reserve(spectrum.pairs.size());
  for (const Complex& c : spectrum.pairs) pairs.emplace_back(rounded(c.re), rounded(c.im));
  return {design, rule, std::move(frequencies), rounded(spectrum.mean), std::move(pairs)};
}

Spectrum stored_spectrum(const Model& model, Bits bits) {
  Spectrum spectrum{Interval(model.constant(), bits), {}};
  spectrum.pairs.reserve(model.coefficients().size());
  for (const std::complex<double> c : model.coefficients()) {
    spectrum.pairs.push_back({Interval(c.real(), bits), Interval(c.imag(), bits)});
  }
  return spectrum;
}

Coefficients coefficients(const Design& design, std::span<const double> values, const IndexSet& frequencies,
                          int digits, const Execution& execution) {
  return guarded([&] {
    Spectrum spectrum = certified_spectrum(design, values, frequencies, digits, execution);
    Coefficients result{{spectrum.mean, digits}, {}};
    result.pairs.reserve(spectrum.pairs.size());
    for (Complex& c : spectrum.pairs)
      result.pairs.push_back({{std::move(c.re), digits}, {std::move(c.im), digits}});
    return result;
  });
}

Model lattice_rule_model(const Design& design, std::span<const double> values, const IndexRule& rule,
                         const Execution& execution) {
  return guarded([&] {
    require_one_value_a_point(design.lattice(), values.size());
    require_feasible_sums(design.space(), design.lattice().modulus(), design.max_points(), rule,
                          bits_for(model_digits));
    IndexSet frequencies = index_set(design, rule);
    const Spectrum spectrum = certified_spectrum(design, values, frequencies, model_digits, execution);
    return rounded_model(design, rule, std::move(frequencies), spectrum);
  });
}

}  // namespace randlat::reference
