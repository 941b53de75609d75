#include "judging/proof_quantities.hpp"

#include <fmt/format.h>

#include "reference/approximation/index_set.hpp"
#include "reference/law/worst_case_rmse.hpp"
#include "reference/numbers/work.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::proofs {

Interval weight_power(const Space& space, std::size_t coordinate, const Rational& power, Bits bits) {
  return pow(reference::squared_weight(space, coordinate, bits), power / 2);
}

Interval weight_sum(const Space& space, const Rational& power, Bits bits) {
  Interval sum(0, bits);
  for (std::size_t j = 0; j < space.dimension(); ++j) sum += weight_power(space, j, power, bits);
  return sum;
}

Interval weighted_zeta(const Space& space, std::size_t coordinate, const Rational& lambda, Bits bits) {
  return weight_power(space, coordinate, 1 / lambda, bits) * reference::zeta(space.alpha() / lambda, bits);
}

Interval total_mass(const Space& space, const Rational& lambda, Bits bits) {
  const Interval zeta = reference::zeta(space.alpha() / lambda, bits);
  Interval product(1, bits);
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    product *= 1 + 2 * weight_power(space, j, 1 / lambda, bits) * zeta;
  }
  return product;
}

Interval product_of_maxima(const Space& space, const Rational& beta, Bits bits) {
  const Interval one(1, bits);
  Interval product = one;
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    product *= max(one, power_of_two(beta, bits) * weight_power(space, j, beta / space.alpha(), bits));
  }
  return product;
}

Interval power_of_two(const Rational& exponent, Bits bits) { return pow(Interval(2, bits), exponent); }

Interval squared_criterion(const Space& space, const Lattice& lattice, const Findings& findings) {
  return reference::criterion(space, lattice, Criterion::approximation, findings.digits(),
                              reference::Method::kernel, findings.execution())
      .interval();
}

Interval h_m_of(const Instance& instance, const Findings& findings) {
  return reference::h_m_infimum(instance.space, tau_of(instance), instance.max_points, findings.rough_bits())
      .value;
}

std::string describe(const reference::FreeParameters& at) {
  return fmt::format("λ = {:.6g}, β = {:.6g}", at.lambda.convert_to<double>(), at.beta.convert_to<double>());
}

Frequency combined(Frequency x, int sign, const Frequency& y) {
  for (std::size_t j = 0; j < x.size(); ++j) x[j] += sign * y[j];
  return x;
}

Power over_r_squared(const Rational& factor, const Space& space, const Frequency& h) {
  const Power r_squared = reference::r_squared(space, reference::to_sparse(h));
  return {factor / r_squared.factor, 1 / r_squared.base, r_squared.exponent};
}

bool power_at_most(const Power& x, const Power& y) {
  return x.factor == 0 || (y.factor != 0 && reference::compare(x, y) <= 0);
}

reference::Law law_of(const Instance& instance, Criterion criterion, const Execution& execution) {
  const std::optional<Rational>& tau = instance.selection.tau();
  return {instance.space, point_count(instance),
          tau ? Selection::randomized(*tau, criterion) : Selection::greedy(criterion), execution};
}

void require_enumerable_law(const Instance& instance) {
  reference::require_enumerable(instance.space, point_count(instance), instance.selection);
}

void require_rmse_in_reach(const Instance& instance) {
  require_enumerable_law(instance);
  const double size =
      2 * static_cast<double>(reference::estimate_pair_count(instance.space, threshold_of(instance))) + 1;
  // Each h ∈ A meets at least as many k as A has members, but many differences k − h coincide.
  reference::require_search_in_reach(instance.space, point_count(instance), instance.selection, 64 * size);
  reference::require_time(size * size * reference::operation_seconds(64), "the aliasing sums",
                          "take a smaller T");
}

void require_class_sums_in_reach(const Instance& instance, std::string_view work) {
  const auto modulus = static_cast<double>(instance.max_points);
  const auto convolutions = static_cast<double>(instance.space.dimension() - 1);
  reference::require_time(convolutions * modulus * modulus * reference::operation_seconds(256), work,
                          "take a smaller N");
}

void require_prefixes_in_reach(const Instance& instance) {
  const auto dimension = static_cast<double>(instance.space.dimension());
  const double operations = 4 * dimension * dimension * static_cast<double>(instance.max_points);
  reference::require_time(operations * reference::operation_seconds(256), "the criterion of every prefix",
                          "take a smaller d or N");
}

std::vector<Power> aliasing_suprema(reference::Omega& omega, const std::vector<Frequency>& frequencies) {
  const Space& space = omega.law().space();
  std::vector<Frequency> by_r;
  std::vector<Power> suprema;
  suprema.reserve(frequencies.size());
  for (const Frequency& h : frequencies) {
    // k = h + ℓ by increasing r: only a larger ω can raise the supremum, and none can once 1/r(k)² is below.
    Power supremum{.factor = 0};
    Integer largest = 0;
    for (std::size_t i = 0;; ++i) {
      if (i == by_r.size())
        by_r = reference::all_frequencies(reference::first_pairs(space, i + 16), space.dimension());
      if (i == by_r.size()) break;  // all weights are 0
      const Frequency& k = by_r[i];
      if (i % 16 == 0 && power_at_most(over_r_squared(1, space, k), supremum)) break;
      const Frequency ell = combined(k, -1, h);
      if (k == h || omega.numerator(ell) <= largest) continue;
      largest = omega.numerator(ell);
      const Power term = over_r_squared(omega(ell), space, k);
      if (power_at_most(supremum, term)) supremum = term;
    }
    suprema.push_back(supremum);
  }
  return suprema;
}

Interval sum_of(const std::vector<Power>& terms, Bits bits) {
  Interval sum(0, bits);
  for (const Power& term : terms) sum += Interval(term, bits);
  return sum;
}

}  // namespace randlat::proofs
