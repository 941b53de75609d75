#include "claims/survey/survey.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/threads.hpp"
#include "core/work.hpp"
#include "survey/generator.hpp"
#include "survey/judge.hpp"

namespace randlat::proofs {
namespace {

using Trials = std::vector<std::pair<Instance, Outcome>>;

/// Bounds the memory of a long survey.
constexpr std::size_t survey_batch = 256;
/// Of one round of the search. Fixed, so that the climb does not depend on the threads.
constexpr std::size_t neighbours_a_round = 8;

RandomStream claim_stream(const Claim& claim, std::uint64_t seed, std::uint64_t index) {
  for (const char letter : claim.id) seed = RandomStream(seed, static_cast<unsigned char>(letter)).next();
  return {seed, index};
}

/// Draws until an instance meets the hypotheses, or gives up. Each is judged on one thread.
template <class Draw>
Trials try_until_applicable(const Claim& claim, const Draw& draw) {
  constexpr std::size_t patience = 50;
  Trials trials;
  do {
    const Instance instance = draw();
    try {
      require_feasible(claim, instance);
      trials.emplace_back(instance, judge(claim, instance));
    } catch (const Error& error) {
      throw Error(fmt::format("{}: {}", command_line(claim.id, instance), error.what()), error.kind());
    }
  } while (trials.back().second.verdict == Verdict::not_applicable && trials.size() < patience);
  return trials;
}

/// Adds what draw(stream) gives for the streams first … last − 1, in that order.
template <class Draw>
void add_drawn(ClaimSummary& summary, std::uint64_t seed, std::size_t first, std::size_t last,
               const Execution& execution, const Draw& draw) {
  std::vector<Trials> results(last - first);
  parallel_for(results.size(), execution, [&](std::size_t i) {
    const WorkWatch unheard({});  // the survey's estimate covers it
    RandomStream stream = claim_stream(*summary.claim, seed, first + i);
    results[i] = try_until_applicable(*summary.claim, [&] { return draw(stream); });
  });
  for (const Trials& trials : results) {
    for (const auto& [instance, outcome] : trials) summary.add(instance, outcome);
  }
}

/// How many neighbours the search tries for each of the survey's instances.
std::size_t neighbours_an_instance(const Claim& claim, const Survey& survey) {
  return survey.search && claim.domain.is_bound ? 4 : 0;
}

/// On one core, with this many instances, of which a given one takes the place of those that are drawn.
double survey_seconds(const Survey& survey, std::size_t instances) {
  double seconds = 0;
  for (const Claim* claim : survey.claims) {
    const std::size_t count =
        (survey.instance ? 1 : instances) + neighbours_an_instance(*claim, survey) * instances;
    seconds += claim->domain.seconds * static_cast<double>(count);
  }
  return seconds;
}

void climb(ClaimSummary& summary, const Survey& survey, const Execution& execution) {
  const std::size_t neighbours = neighbours_an_instance(*summary.claim, survey) * survey.instances;
  const std::size_t end = survey.instances + neighbours;
  Stages rounds(execution, static_cast<double>(neighbours));
  for (std::size_t first = survey.instances; first < end; first += neighbours_a_round) {
    if (summary.verdict != Verdict::holds) return;
    const Instance best = *summary.steps.front().instance;
    add_drawn(summary, survey.seed, first, first + neighbours_a_round, rounds.next(neighbours_a_round),
              [&](RandomStream& stream) { return draw_neighbour(*summary.claim, best, stream); });
  }
}

}  // namespace

void ClaimSummary::add(const Instance& instance, const Outcome& outcome) {
  if (tried++ == 0 || worse(verdict, outcome.verdict) != verdict) {
    verdict = outcome.verdict;
    reason = outcome.reason;
    culprit = verdict == Verdict::holds ? std::nullopt : std::optional(instance);
  }
  if (outcome.verdict == Verdict::not_applicable) return;
  ++applicable;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Observation& seen = outcome.steps[i];
    if (seen.verdict != Verdict::not_applicable) ++steps[i].judged;
    if (steps[i].instance && !is_tighter(seen, steps[i].tightest)) continue;
    steps[i].tightest = seen;
    steps[i].instance = instance;
    if (i == 0) figures = outcome.figures;
  }
}

std::vector<ClaimSummary> run(const Survey& survey, const Execution& execution) {
  if (survey.instance) {
    for (const Claim* claim : survey.claims) require_feasible(*claim, *survey.instance);
  }
  const auto cost = [&](std::int64_t instances) {
    return Cost{survey_seconds(survey, static_cast<std::size_t>(instances)), 0, thread_count(execution)};
  };
  const auto instances = static_cast<std::int64_t>(survey.instances);
  require_work("checking these claims", cost(instances), {{"--instances", 1, instances, cost}},
               survey.claims.size() > 1 ? "name fewer claims" : "");

  std::vector<ClaimSummary> summaries;
  summaries.reserve(survey.claims.size());
  Stages stages(execution, cost(instances).seconds);
  for (const Claim* claim : survey.claims) {
    const auto stage = [&](std::size_t count) {
      return stages.next(claim->domain.seconds * static_cast<double>(count));
    };
    ClaimSummary summary(*claim);
    if (survey.instance) {
      summary.add(*survey.instance, judge(*claim, *survey.instance, execution.threads));
      report_progress(stage(1), 1);
    }
    for (std::size_t first = 0; !survey.instance && first < survey.instances; first += survey_batch) {
      const std::size_t last = std::min(first + survey_batch, survey.instances);
      add_drawn(summary, survey.seed, first, last, stage(last - first),
                [&](RandomStream& stream) { return draw_instance(*claim, stream); });
    }
    climb(summary, survey, stage(neighbours_an_instance(*claim, survey) * survey.instances));
    for (const Erratum& erratum : claim->errata) summary.errata.push_back(judge(erratum));
    summaries.push_back(std::move(summary));
  }
  report_progress(execution, 1);
  return summaries;
}

Verdict overall_verdict(std::span<const ClaimSummary> summaries) {
  Verdict verdict = Verdict::not_applicable;
  for (const ClaimSummary& summary : summaries) verdict = worse(verdict, summary.verdict);
  return verdict;
}

std::string_view erratum_status(const Observation& printed_step) {
  if (printed_step.verdict == Verdict::fails) return "confirmed";
  return printed_step.verdict == Verdict::holds ? "refuted" : "undecided";
}

}  // namespace randlat::proofs
