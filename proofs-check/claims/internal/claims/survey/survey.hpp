#pragma once

// Judging claims on many instances, and what is kept of that.

#include <span>

#include "claims/judging/claim.hpp"
#include "claims/judging/outcome.hpp"

namespace randlat::proofs {

struct StepSummary {
  /// The instances on which the step was judged.
  std::size_t judged = 0;
  /// The comparison with the worst verdict and then the largest ratio, and where it was made.
  Observation tightest;
  std::optional<Instance> instance;
};

struct ClaimSummary {
  explicit ClaimSummary(const Claim& judged) : claim(&judged), steps(judged.steps.size()) {}

  void add(const Instance& instance, const Outcome& outcome);

  const Claim* claim;
  std::size_t tried = 0;
  /// The instances that met the hypotheses.
  std::size_t applicable = 0;
  Verdict verdict = Verdict::not_applicable;
  /// Unless the claim holds: why, and the first instance with that verdict.
  std::string reason;
  std::optional<Instance> culprit;
  std::vector<StepSummary> steps;
  /// Of the instance where the statement is tightest.
  std::map<std::string, Figure> figures;
  /// Each printed step of claim->errata on its counterexample.
  std::vector<Observation> errata;
};

inline constexpr std::size_t default_instances = 80;

struct Survey {
  std::vector<const Claim*> claims;
  /// The one instance to judge. Without it, instances are drawn.
  std::optional<Instance> instance = std::nullopt;
  std::uint64_t seed = 0;
  /// Instances are drawn until so many meet the claim's hypotheses.
  std::size_t instances = default_instances;
  /// Whether to climb from the tightest instance of each bound, with four neighbours for each of `instances`.
  bool search = false;
};

/// One summary a claim. The instances of a claim depend on the seed and its id alone.
std::vector<ClaimSummary> run(const Survey& survey, const Execution& execution = {});

Verdict overall_verdict(std::span<const ClaimSummary> summaries);
/// `confirmed`, `refuted` or `undecided`, from the printed step on its counterexample.
std::string_view erratum_status(const Observation& printed_step);

}  // namespace randlat::proofs
