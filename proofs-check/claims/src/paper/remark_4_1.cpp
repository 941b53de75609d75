// Remark 4.1: the integration criterion serves as well.

#include "judging/hypotheses.hpp"
#include "judging/omega_bound.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/law/worst_case_rmse.hpp"

namespace randlat::proofs {
namespace {

void check_remark_4_1(const Instance& instance, Findings& findings) {
  const IndexSet frequencies = reference::index_set(instance.space, threshold_of(instance));
  for (const Criterion criterion : {Criterion::integration, Criterion::approximation}) {
    const reference::Law law = law_of(instance, criterion, findings.execution());
    reference::Omega omega(law);
    const bool integration = criterion == Criterion::integration;
    if (integration) check_omega_bound(omega, probe_frequencies(instance, law), findings);
    findings.report(
        integration ? "rmse_integration" : "rmse_approximation",
        reference::certified_root(worst_case_rmse(omega, frequencies).squared_rmse, findings.digits()));
  }
}

}  // namespace

Claim remark_4_1() {
  return {.id = "remark-4.1",
          .steps = {omega_bound_step, omega_count_step},
          .hypotheses = {needs::random_modulus, needs::fixed_tau, needs::four_points, needs::threshold,
                         needs::nonzero_ell},
          .check = check_remark_4_1,
          .domain = {.least_dimension = 2, .max_points = {100, 24}, .uses_index_set = true, .seconds = 0.01},
          .require_feasible = require_rmse_in_reach};
}

}  // namespace randlat::proofs
