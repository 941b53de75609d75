#include "diagnosis/mistaken_approximation.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/stop.hpp"
#include "diagnosis/mistaken_construction.hpp"
#include "diagnosis/mistaken_draws.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/lattice/decay.hpp"

namespace randlat::conformance {
namespace {

Residue residue_of(const Lattice& lattice, FrequencyView h, const Slips& slips) {
  std::uint64_t wrapped = 0;
  Residue reduced = 0;
  for (const auto [j, value] : h) {
    wrapped += static_cast<std::uint64_t>(value * lattice.z()[j]);
    reduced = (reduced + value * lattice.z()[j]) % lattice.modulus();
  }
  const bool overflows = slips.any({Slip::signed_overflow, Slip::unsigned_overflow});
  return mistaken_residue(overflows ? static_cast<std::int64_t>(wrapped) : reduced, lattice.modulus(), slips);
}

Power mistaken_threshold(const Design& design, const IndexRule& rule, const Slips& slips) {
  const Rational alpha =
      mistaken_alpha(design.space().alpha(),
                     slips.without(Slip::alpha_halved_in_decay).without(Slip::alpha_doubled_in_decay));
  Power threshold = reference::threshold(
      rule, alpha,
      slips.has(Slip::threshold_from_modulus) ? design.lattice().modulus() : design.max_points());
  if (!slips.has(Slip::unsquared_threshold)) return threshold;
  return {threshold.factor * threshold.factor, threshold.base, 2 * threshold.exponent};
}

bool lies_on_boundary(const Space& space, const Power& threshold, FrequencyView h) {
  const reference::Interval ratio =
      reference::inverse_r_squared(space, h, 64) * reference::Interval(threshold, 64);
  return certainly_less(abs(ratio - 1), reference::Interval(1e-13, 64));
}

bool misreads_space(const Slips& slips) {
  return std::ranges::any_of(slip_table(), [&](const SlipEntry& entry) {
    return (entry.part == Part::alpha || entry.part == Part::weights) && slips.has(entry.slip);
  });
}

}  // namespace

double mistaken_coordinate(const Design& design, Residue k, std::size_t j, const Slips& slips) {
  const Residue modulus = design.lattice().modulus();
  const Residue index = slips.has(Slip::points_from_one) ? k + 1 : k;
  const Residue residue = mistaken_residue(index * design.lattice().z()[j], modulus, slips);
  const double x = static_cast<double>(residue) / static_cast<double>(modulus) +
                   (slips.has(Slip::unshifted) ? 0 : design.shift()[j]);
  return x - std::floor(x);
}

FrequencyList mistaken_index_set(const Design& design, const IndexRule& rule, std::size_t most,
                                 const Slips& slips) {
  const Space space = mistaken_space(design.space(), slips);
  FrequencyList list;
  if (rule.kind() == IndexRule::Kind::distinct) {
    require_cheap(1000 * static_cast<double>(design.lattice().modulus()), slips);
    list = list_frequencies(reference::index_set(Design(space, design.lattice(), design.shift()), rule));
  } else {
    const Power threshold = mistaken_threshold(design, rule, slips);
    const std::size_t pairs = reference::estimate_pair_count(space, threshold);
    if (pairs > 4 * most + 100) throw Error("the set is too large");
    require_cheap(300 * static_cast<double>(pairs), slips);
    list = list_frequencies(reference::index_set(space, threshold));
    if (slips.has(Slip::strict_boundary)) {
      std::erase_if(list, [&](FrequencyView h) { return lies_on_boundary(space, threshold, h); });
    }
  }
  std::erase_if(list, [&](FrequencyView h) {
    if (h.empty()) return slips.has(Slip::zero_dropped);
    if (slips.has(Slip::one_of_each_pair) && h[0].value < 0) return true;
    return slips.has(Slip::no_negative_entries) &&
           std::ranges::any_of(h, [](FrequencyEntry entry) { return entry.value < 0; });
  });
  return list;
}

std::complex<double> wave(FrequencyView h, std::span<const double> x) {
  long double turns = 0;
  for (const auto [j, value] : h) turns += std::fmod(static_cast<long double>(value) * x[j], 1.0L);
  return std::polar(1.0, 2 * std::numbers::pi * static_cast<double>(turns));
}

std::complex<double> summed_coefficient(const Design& design, std::span<const double> values,
                                        FrequencyView h) {
  return ValueTransform(values).at(residue_of(design.lattice(), h, {})) * std::conj(wave(h, design.shift()));
}

std::complex<double> mistaken_coefficient(const Design& design, ValueTransform& transform, FrequencyView h,
                                          std::complex<double> right, const Slips& slips) {
  const Residue modulus = design.lattice().modulus();
  const auto count = static_cast<double>(modulus);
  const Residue m = residue_of(design.lattice(), h, slips);
  std::complex<double> phase = std::conj(wave(h, design.shift()));
  std::complex<double> sum = m == residue_of(design.lattice(), h, {}) ? right / phase : transform.at(m);
  if (slips.any({Slip::first_term_dropped, Slip::first_point_dropped})) sum -= transform.values()[0] / count;
  if (slips.has(Slip::first_point_dropped)) sum *= count / (count - 1);
  if (slips.has(Slip::transform_from_one)) sum *= root_of_unity(m, modulus);
  if (slips.any({Slip::both_signs_reversed, Slip::transform_sign_reversed})) sum = std::conj(sum);
  if (slips.any({Slip::both_signs_reversed, Slip::shift_sign_reversed})) phase = std::conj(phase);
  if (slips.has(Slip::no_shift_phase)) phase = 1;
  if (slips.has(Slip::no_factor)) sum *= count;
  if (slips.has(Slip::root_as_factor)) sum *= std::sqrt(count);
  if (slips.has(Slip::factor_twice)) sum /= count;
  return sum * phase;
}

Fit fit_index_set(const Design& design, const IndexRule& rule, const FrequencyList& given,
                  const Slips& slips) {
  const FrequencyList imitated = mistaken_index_set(design, rule, given.size(), slips);
  const FrequencyDifference difference = compare_frequencies(imitated, given);
  if (difference.repeated) return Fit::no;
  const bool is_misread = misreads_space(slips);
  if (!difference.misplaced.empty()) {
    // Misread parameters are seldom exact, so rounding decides the boundary and the order at equal r.
    if (rule.kind() == IndexRule::Kind::distinct) return is_misread ? Fit::open : Fit::no;
    const Space space = mistaken_space(design.space(), slips);
    const Power threshold = mistaken_threshold(design, rule, slips);
    const auto is_close = [&](FrequencyView h) { return lies_on_boundary(space, threshold, h); };
    if (!is_misread && !slips.has(Slip::rounded_boundary)) return Fit::no;
    if (!std::ranges::all_of(difference.misplaced, is_close)) return Fit::no;
  }
  return imitated.size() >= 15 && design.space().dimension() > 1 ? Fit::strong : Fit::weak;
}

Fit fit_coefficients(const Design& design, ValueTransform& transform, const FrequencyList& frequencies,
                     std::span<const std::complex<double>> right, std::span<const std::complex<double>> given,
                     const Slips& slips) {
  // Single precision is close enough to tell a formula by.
  double largest = 0;
  for (const std::complex<double> c : given) largest = std::max(largest, std::abs(c));
  for (std::size_t i = 0; i < given.size(); ++i) {
    check_stop_at(i);
    const std::complex<double> imitated =
        mistaken_coefficient(design, transform, frequencies[i], right[i], slips);
    if (std::abs(given[i] - imitated) > 1e-5 * largest) return Fit::no;
  }
  return largest > 0 && design.lattice().modulus() > 4 ? Fit::strong : Fit::weak;
}

}  // namespace randlat::conformance
