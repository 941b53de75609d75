#include "diagnosis/mistaken_construction.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "core/limits.hpp"
#include "diagnosis/misread_space.hpp"
#include "diagnosis/mistaken_draws.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::conformance {
namespace {

/// Of a sum of products in doubles, for each coordinate, as a share of the sum of their sizes.
constexpr double port_rounding = 0x1p-47;

int mistaken_power(Criterion kind, const Slips& slips) {
  if (kind == Criterion::integration) return slips.has(Slip::r_for_e) ? 2 : 1;
  return slips.any({Slip::e_for_r, Slip::product_unsquared}) ? 1 : 2;
}

/// What stands in place of γ_j².
double mistaken_weight(const Space& space, std::size_t coordinate, const Slips& slips) {
  const double squared = to_double(reference::squared_weight(space, coordinate, 64));
  if (slips.any({Slip::weights_unsquared, Slip::weights_unsquared_in_product})) return std::sqrt(squared);
  return slips.has(Slip::weights_squared_again) ? squared * squared : squared;
}

std::vector<Residue> mistaken_range(Residue modulus, const Slips& slips) {
  std::vector<Residue> values;
  if (slips.has(Slip::values_from_zero)) values.push_back(0);
  const Residue last =
      slips.any({Slip::lower_half_only, Slip::share_of_lower_half}) ? modulus / 2 : modulus - 1;
  for (Residue z = 1; z <= last; ++z) {
    if (std::gcd(z, modulus) == 1) values.push_back(z);
  }
  return values;
}

Residue mistaken_size(Residue modulus, const Selection& selection, const Slips& slips) {
  if (!selection.tau()) return 1;
  const Rational& tau = *selection.tau();
  auto among = std::ssize(
      mistaken_range(modulus, slips.has(Slip::share_of_lower_half) ? Slips{Slip::lower_half_only} : Slips{}));
  if (slips.has(Slip::size_from_modulus)) among = modulus;
  const Rational share = tau * among;
  auto size = Integer(numerator(share) / denominator(share)).convert_to<Residue>();
  if (denominator(share) != 1 && !slips.has(Slip::size_rounded_down)) ++size;
  if (slips.has(Slip::size_in_doubles)) {
    const double rounded = to_double(reference::Interval(tau, 128)) * static_cast<double>(among);
    size =
        static_cast<Residue>(slips.has(Slip::size_rounded_down) ? std::floor(rounded) : std::ceil(rounded));
  }
  if (slips.has(Slip::size_one_more)) ++size;
  if (slips.has(Slip::size_one_less)) --size;
  if (size < 1) leave_open();
  return size;
}

}  // namespace

Rational mistaken_alpha(const Rational& alpha, const Slips& slips) {
  Rational used = alpha;
  if (slips.any({Slip::alpha_halved, Slip::alpha_halved_in_decay})) used /= 2;
  if (slips.any({Slip::alpha_doubled, Slip::alpha_doubled_in_decay})) used *= 2;
  if (2 * used <= 1 || used > limits::max_alpha) leave_open();
  return used;
}

Space mistaken_space(const Space& space, const Slips& slips) {
  Space used(mistaken_alpha(space.alpha(), slips), space.weights(), space.dimension(), space.order_weights());
  if (!slips.any({Slip::weights_unsquared, Slip::weights_unsquared_in_product, Slip::weights_squared_again}))
    return used;
  if ((space.weights().form() == Weights::Form::plain) == slips.has(Slip::weights_squared_again)) {
    throw Error("the weights are in the other form");
  }
  return in_other_form(used);
}

double mistaken_kernel_factor(const Rational& alpha, const Slips& slips) {
  const double share = slips.has(Slip::one_sided_kernel) ? 0.5 : 1;
  if (!slips.any({Slip::constant_of_alpha_one, Slip::signed_constant_of_alpha_one, Slip::constant_unsigned,
                  Slip::constant_omitted})) {
    return share;
  }
  if (denominator(alpha) != 1) leave_open();  // there is no such polynomial
  const int order = numerator(alpha).convert_to<int>();
  const double sign = order % 2 == 1 ? 1 : -1;
  if (slips.has(Slip::constant_unsigned)) return share * sign;
  const double right = sign * std::pow(2 * std::numbers::pi, 2 * order) / std::tgamma(2 * order + 1);
  if (slips.has(Slip::constant_omitted)) return share / right;
  const double used = 2 * std::numbers::pi * std::numbers::pi;
  return share * (slips.has(Slip::signed_constant_of_alpha_one) ? sign * used : used) / right;
}

bool MistakenConstruction::could_be_a_factor(const Slips& slips) const {
  const double first = mistaken_weight(space_, 0, {});
  for (std::size_t j = 1; j < space_.dimension(); ++j) {
    if (mistaken_weight(space_, j, {}) != first) return false;
  }
  return mistaken_weight(space_, 0, slips) != first;
}

std::vector<double> MistakenConstruction::factors(Residue modulus, std::size_t coordinate, int power,
                                                  const Slips& slips) {
  const Rational alpha = mistaken_alpha(space_.alpha(), slips);
  const double scale = mistaken_kernel_factor(alpha, slips) * mistaken_weight(space_, coordinate, slips);
  std::vector<double>& table = tables_[{alpha, modulus}];
  if (table.empty()) {
    if (reference::kernel_table_seconds(alpha, modulus, 64) > 2) leave_open();
    for (const reference::Interval& w : reference::kernel_table(alpha, modulus, 64))
      table.push_back(to_double(w));
  }
  std::vector<double> all(static_cast<std::size_t>(modulus));
  for (std::size_t k = 0; k < all.size(); ++k) {
    const double factor = 1 + scale * table[std::min(k, all.size() - k)];
    all[k] = power == 2 ? factor * factor : factor;
  }
  return all;
}

std::vector<double> MistakenConstruction::products(Residue modulus, const std::vector<Residue>& z, int power,
                                                   const Slips& slips) {
  if (space_.has_order_weights()) leave_open();
  require_cheap(10 * static_cast<double>(modulus) * static_cast<double>(z.size()), slips);
  std::vector<double> all(static_cast<std::size_t>(modulus), 1);
  for (std::size_t j = 0; j < z.size(); ++j) {
    const std::vector<double> next = factors(modulus, j, power, slips);
    for (Residue k = 0; k < modulus; ++k) {
      all[static_cast<std::size_t>(k)] *=
          next[static_cast<std::size_t>(mistaken_residue(k * z[j], modulus, slips))];
    }
  }
  if (!std::isfinite(all[0] * all[0])) leave_open();
  return all;
}

double MistakenConstruction::constant_term(std::size_t dimension, Criterion kind, const Slips& slips) const {
  if (slips.has(Slip::no_constant_terms)) return 0;
  if (kind == Criterion::integration ? !slips.has(Slip::r_for_e) : slips.has(Slip::e_for_r)) return 1;
  if (slips.has(Slip::no_constant_term_in_r)) return 0;
  if (slips.has(Slip::one_as_constant_term)) return 1;
  const Slips here = slips.without(Slip::alpha_halved_in_decay)
                         .without(Slip::alpha_doubled_in_decay)
                         .without(Slip::weights_unsquared_in_product);
  const double twice_zeta =
      2 * to_double(reference::zeta(
              (slips.has(Slip::zeta_of_two_alpha) ? 2 : 4) * mistaken_alpha(space_.alpha(), here), 64));
  double product = 1;
  for (std::size_t j = 0; j < dimension; ++j)
    product *= 1 + twice_zeta * std::pow(mistaken_weight(space_, j, here), 2);
  return product;
}

Rounded MistakenConstruction::criterion(const Lattice& lattice, Criterion kind, const Slips& slips) {
  std::vector<double> terms = products(lattice.modulus(), lattice.z(), mistaken_power(kind, slips), slips);
  if (slips.any({Slip::first_term_dropped, Slip::first_point_dropped})) terms[0] = 0;
  const auto count = static_cast<double>(terms.size() - (slips.has(Slip::first_point_dropped) ? 1 : 0));
  long double sum = 0;
  double size = 0;
  for (const double term : terms) {
    sum += term;
    size += std::abs(term);
  }
  const double constant = constant_term(lattice.dimension(), kind, slips);
  return {static_cast<double>(sum / count - constant),
          port_rounding * static_cast<double>(lattice.dimension()) * (size / count + constant)};
}

Cut MistakenConstruction::cut(Residue modulus, const std::vector<Residue>& prefix, const Selection& selection,
                              const Slips& slips) {
  if (selection.min_modulus()) leave_open();
  const auto length = static_cast<std::size_t>(modulus);
  require_cheap(static_cast<double>(length * length) / 4 * static_cast<double>(prefix.size()), slips);
  const int power = mistaken_power(selection.criterion(), slips);
  const std::vector<double> before = products(modulus, prefix, power, slips);
  const std::vector<double> last = factors(modulus, prefix.size(), power, slips);
  // Both z and k come in mirror pairs, and the term k = 0 is the same for every z.
  std::vector<double> scores(length / 2 + 1);
  for (std::size_t z = 0; z < scores.size(); ++z) {
    for (std::size_t k = 1, at = z; 2 * k <= length; ++k, at = at + z < length ? at + z : at + z - length) {
      scores[z] += (2 * k == length ? 1 : 2) * before[k] * last[at];
    }
  }
  double size = 0;
  for (const double product : before) size += std::abs(product);
  const double rounding = port_rounding * size * std::max(std::abs(last[0]), std::abs(last[length / 2]));

  const double sign = slips.has(Slip::worst_first) ? -1 : 1;
  const auto score = [&](Residue z) { return sign * scores[reference::folded_index(z, modulus)]; };
  std::vector<Residue> order = mistaken_range(modulus, slips);
  std::ranges::stable_sort(order, {}, score);
  const Residue count = std::min<Residue>(mistaken_size(modulus, selection, slips), std::ssize(order));
  const double at_cut = score(order[static_cast<std::size_t>(count - 1)]);
  const Residue offset = slips.has(Slip::values_one_less) ? 1 : 0;
  Cut cut;
  for (const Residue z : order) {
    if (score(z) > at_cut + rounding) break;
    (score(z) < at_cut - rounding ? cut.inside : cut.tied).push_back(z - offset);
  }
  std::ranges::sort(cut.tied);
  cut.places = count - std::ssize(cut.inside);
  return cut;
}

}  // namespace randlat::conformance
