#include "survey/judge.hpp"

#include <fmt/format.h>

#include <array>
#include <functional>

#include "core/guard.hpp"
#include "judging/findings.hpp"

namespace randlat::proofs {
namespace {

constexpr std::array digit_ladder = {12, 60, 300};

std::optional<std::string> unmet_hypothesis(const Claim& claim, const Instance& instance) {
  if (claim.needs_product_weights && instance.space.has_order_weights()) {
    return "needs product weights, not order weights";
  }
  for (const Hypothesis hypothesis : claim.hypotheses) {
    if (std::optional<std::string> shortfall = hypothesis(instance)) return shortfall;
  }
  return std::nullopt;
}

Outcome climb_digit_ladder(std::span<const Step> steps, int threads,
                           const std::function<void(Findings&)>& check) {
  Outcome outcome;
  for (const int digits : digit_ladder) {
    Findings findings(steps, digits, threads);
    try {
      check(findings);
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::undecided) throw;
      // The reference has reached its own cap. A step that failed before then still fails.
      outcome = findings.outcome();
      if (outcome.verdict != Verdict::fails) outcome.reason = error.what();
      outcome.verdict = worse(outcome.verdict, Verdict::undecided);
      break;
    }
    outcome = findings.outcome();
    if (outcome.verdict != Verdict::undecided) break;
  }
  return outcome;
}

}  // namespace

void require_feasible(const Claim& claim, const Instance& instance) {
  if (claim.require_feasible == nullptr) return;
  try {
    if (!unmet_hypothesis(claim, instance)) claim.require_feasible(instance);
  } catch (const Error& error) {
    if (error.kind() != Error::Kind::undecided) {
      throw Error(fmt::format("{}: {}; or name only other claims", claim.id, error.what()));
    }
  }
}

Outcome judge(const Claim& claim, const Instance& instance, int threads) {
  return climb_digit_ladder(claim.steps, threads, [&](Findings& findings) {
    if (std::optional<std::string> shortfall = unmet_hypothesis(claim, instance)) {
      findings.unmet(std::move(*shortfall));
    } else {
      claim.check(instance, findings);
    }
  });
}

Observation judge(const Erratum& erratum) {
  return climb_digit_ladder({&erratum.printed, 1}, 1, erratum.counterexample).steps.front();
}

Judgement check(std::string_view claim, const Design& design, const Execution& execution) {
  return guarded([&]() -> Judgement {
    const Claim& found = find_claim(claim);
    const Instance instance = instance_of(design);
    require_feasible(found, instance);
    const Outcome outcome = judge(found, instance, execution.threads);
    return {outcome.verdict, outcome.reason, outcome.steps.front().ratio};
  });
}

}  // namespace randlat::proofs
