#include "judging/hypotheses.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "randlat/analysis.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::proofs::needs {
namespace {

Shortfall unless(bool met, std::string_view shortfall) { return met ? Shortfall() : Shortfall(shortfall); }

}  // namespace

Shortfall prime_modulus(const Instance& instance) {
  return unless(instance.random_modulus || reference::is_prime(instance.max_points), "needs a prime N");
}

Shortfall random_modulus(const Instance& instance) {
  return unless(instance.random_modulus, "needs a random N from P_M, not a fixed one");
}

Shortfall fixed_tau(const Instance& instance) {
  return unless(instance.selection.tau().has_value(), "needs a τ in (0, 1), not the greedy construction");
}

Shortfall approximation_criterion(const Instance& instance) {
  return unless(instance.selection.criterion() == Criterion::approximation,
                "needs the criterion R, not the integration criterion");
}

Shortfall four_points(const Instance& instance) { return unless(instance.max_points >= 4, "needs M ≥ 4"); }

Shortfall odd_modulus(const Instance& instance) {
  return instance.random_modulus ? four_points(instance) : unless(instance.max_points >= 3, "needs N ≥ 3");
}

Shortfall two_dimensions(const Instance& instance) {
  return unless(instance.space.dimension() >= 2, "needs d ≥ 2");
}

Shortfall threshold(const Instance& instance) {
  return unless(instance.rule.kind() != IndexRule::Kind::distinct, "needs an index set A(T), not `distinct`");
}

Shortfall lambda_in_range(const Instance& instance) {
  const std::optional<Rational>& lambda = instance.lambda;
  return unless(!lambda || (2 * *lambda >= 1 && *lambda < instance.space.alpha()), "needs 1/2 ≤ λ < α");
}

Shortfall beta_in_range(const Instance& instance) {
  return unless(!instance.beta || (*instance.beta > 0 && *instance.beta <= 1), "needs 0 < β ≤ 1");
}

Shortfall nonzero_ell(const Instance& instance) {
  const auto nonzero = [](std::int64_t entry) { return entry != 0; };
  return unless(!instance.ell || std::ranges::any_of(*instance.ell, nonzero), "needs ℓ ≠ 0");
}

Shortfall size_assumption(const Instance& instance) {
  if (reference::meets_size_assumption(instance.space, tau_of(instance), instance.max_points)) return {};
  const std::optional<Integer> least = reference::min_points(instance.space, tau_of(instance));
  return fmt::format("needs the size assumption, M {}", least ? "≥ " + least->str() : "> 2^1024");
}

std::vector<Hypothesis> section_4(std::vector<Hypothesis> own) {
  own.insert(own.end(), {random_modulus, fixed_tau, approximation_criterion, four_points, size_assumption});
  return own;
}

}  // namespace randlat::proofs::needs
