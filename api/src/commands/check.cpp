#include "api/commands/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "claims/survey/survey_report.hpp"
#include "core/files/output_file.hpp"
#include "options/recipe.hpp"
#include "options/space.hpp"

namespace randlat::api {
namespace {

constexpr Residue default_checked_points = 64;

proofs::Instance read_instance(Call& call, const InstanceOptions& options, std::uint64_t seed) {
  constexpr std::int64_t largest_entry = std::int64_t{1} << 60;
  const auto z = options.z.integers(1, largest_entry);
  const auto ell = options.ell.integers(-largest_entry, largest_entry);
  if (z && ell && z->size() != ell->size()) throw Error("--z and --ell differ in length: they must agree");
  std::optional<ListLength> list;
  if (ell) list = ListLength{"--ell", ell->size()};
  if (z) list = ListLength{"--z", z->size()};
  proofs::Instance instance{.space = read_space(call, options.space, list),
                            .max_points = default_checked_points,
                            .random_modulus = !options.points.modulus.given(),
                            .selection = read_selection(options.selection),
                            .seed = seed,
                            .replicate = options.replicate.unsigned64().value_or(0),
                            .rule = read_index_rule(options.index_set),
                            .lambda = options.lambda.rational(),
                            .beta = options.beta.rational(),
                            .ell = ell};
  exclusive(options.points.max_points, options.points.modulus);
  if (z) {
    options.points.modulus.require("the N that --z belongs to");
    instance.max_points = *read_modulus(options.points.modulus);
    instance.lattice = blame("--z", [&] { return Lattice(instance.max_points, *z); });
  } else if (any_given({&options.points.max_points, &options.points.modulus})) {
    instance.max_points = read_point_count(options.points).max_points();
  }
  return instance;
}

proofs::Survey read_survey(Call& call, const CheckOptions& options) {
  proofs::Survey survey;
  const std::vector<std::string>& named = options.claims.words;
  for (const std::string& id : named.empty() ? proofs::claim_ids() : named) {
    const proofs::Claim* claim = &proofs::find_claim(id);
    if (std::ranges::find(survey.claims, claim) == survey.claims.end()) survey.claims.push_back(claim);
  }
  survey.seed = read_seed(options.seed);
  survey.search = options.search.given();
  survey.instances =
      static_cast<std::size_t>(options.instances.integer(1, 100000000).value_or(proofs::default_instances));
  if (any_given(view(options.instance))) {
    if (!survey.search) forbid({&options.instances}, "when the options give the instance");
    survey.instance = read_instance(call, options.instance, survey.seed);
  }
  return survey;
}

void report_observation(Report& report, const proofs::Observation& seen) {
  if (seen.ratio) report.real("ratio", *seen.ratio);
  if (!seen.left.empty()) report.text("left", seen.left).text("right", seen.right);
  if (!seen.note.empty()) report.text("note", seen.note);
}

Report step_report(const proofs::ClaimSummary& summary, std::size_t index) {
  const proofs::Step& step = summary.claim->steps[index];
  const auto& [judged, seen, instance] = summary.steps[index];
  Report report;
  report.text("id", step.id).text("statement", step.statement).text("verdict", to_string(seen.verdict));
  report.integer("applicable", judged);
  report_observation(report, seen);
  if (judged > 0) report.text("instance", command_line(summary.claim->id, *instance));
  return report;
}

Report erratum_report(const proofs::Erratum& erratum, const proofs::Observation& seen) {
  Report report;
  report.text("step", erratum.printed.id).text("status", proofs::erratum_status(seen));
  report.text("printed", erratum.printed.statement).text("correction", erratum.correction);
  report_observation(report, seen);
  return report;
}

Report claim_report(const proofs::ClaimSummary& summary) {
  const proofs::Claim& claim = *summary.claim;
  Report report;
  report.text("id", claim.id)
      .text("source", claim.is_own ? "own" : "paper")
      .text("verdict", to_string(summary.verdict));
  report.integer("tried", summary.tried).integer("applicable", summary.applicable);
  if (summary.culprit)
    report.text("reason", summary.reason).text("reproduce", command_line(claim.id, *summary.culprit));
  const proofs::StepSummary& statement = summary.steps.front();
  if (statement.tightest.ratio) report.real("ratio", *statement.tightest.ratio);
  if (statement.instance) report.text("instance", command_line(claim.id, *statement.instance));
  for (const auto& [name, figure] : summary.figures) {
    if (const auto* number = std::get_if<reference::Enclosure>(&figure)) report.real(name, *number);
    if (const auto* frequency = std::get_if<1>(&figure)) report.integers(name, *frequency);
  }
  std::vector<Report> steps(claim.steps.size());
  for (std::size_t i = 0; i < steps.size(); ++i) steps[i] = step_report(summary, i);
  std::vector<Report> errata(claim.errata.size());
  for (std::size_t i = 0; i < errata.size(); ++i)
    errata[i] = erratum_report(claim.errata[i], summary.errata[i]);
  report.rows("steps", std::move(steps)).rows("errata", std::move(errata));
  return report;
}

}  // namespace

Judgement check(const CheckOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Judgement {
    const proofs::Survey survey = read_survey(call, options);
    call.repeats_with(survey.seed);
    const Execution execution = call.stage("checking");
    std::optional<files::OutputFile> junit;
    if (const auto path = options.junit.text()) junit.emplace(*path);
    if (!survey.instance) call.announce_seed(survey.seed);

    const std::vector<proofs::ClaimSummary> summaries = run(survey, execution);
    const proofs::Verdict verdict = overall_verdict(summaries);
    if (junit) {
      junit->write(survey_junit(summaries));
      junit->commit();
    }
    Rows claims(summaries.size());
    std::ranges::transform(summaries, claims.begin(), claim_report);
    Report report;
    report.seed("seed", survey.seed).unshown();
    report.text("verdict", to_string(verdict)).unshown();
    report.rows("claims", std::move(claims)).unshown();
    if (survey.instance) report.prose(fmt::format("instance: {}\n\n", instance_arguments(*survey.instance)));
    report.prose(survey_text(summaries, options.claims.given()));
    report.prose(fmt::format("\nverdict: {}\n", to_string(verdict)));
    if (verdict == proofs::Verdict::undecided) return {std::move(report), Judgement::Verdict::undecided};
    return {std::move(report),
            verdict == proofs::Verdict::fails ? Judgement::Verdict::fails : Judgement::Verdict::holds};
  });
}

Option claims_option() {
  static const std::string help = fmt::format("Any of {} (default: all)", proofs::claim_list());
  return {Kind::words, "CLAIM", "", help};
}

Option instances_option() {
  static const std::string help = fmt::format(
      "Random instances of each claim that meet its hypotheses (default {})", proofs::default_instances);
  return {Kind::number, "--instances", "N", help};
}

}  // namespace randlat::api
