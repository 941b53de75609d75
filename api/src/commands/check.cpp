#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "claims/survey/survey_report.hpp"
#include "core/files/output_file.hpp"
#include "options.hpp"
#include "terminal.hpp"

namespace randlat::api {
namespace {

constexpr Residue default_checked_points = 64;

Options instance_options() {
  return join(
      {space_options(),
       {{"--max-points", "M", "Draw N from the primes above M/2 and up to M (default 64)"},
        {"--modulus", "N", "Take this N instead; a prime, unless --z is given"},
        {"--z", "LIST", "The generating vector, with --modulus (default: drawn from the seed)"}},
       selection_options(),
       {{"--replicate", "I", "Which of the seed's independent draws (default 0)"},
        index_set_option(),
        {"--lambda", "L", "The free parameter of the bounds, in [1/2, alpha) (default: the tightest)"},
        {"--beta", "B", "That of Theorem 4.5, in (0, 1] (default: the tightest)"},
        {"--ell", "LIST", "The frequency for lemma-2.3, remark-4.1 and lemma-4.4 (default: many)"}}});
}

proofs::Instance read_instance(const Arguments& arguments, std::uint64_t seed) {
  constexpr std::int64_t largest_entry = std::int64_t{1} << 60;
  const auto z = arguments.integers("--z", 1, largest_entry);
  const auto ell = arguments.integers("--ell", -largest_entry, largest_entry);
  if (z && ell && z->size() != ell->size()) throw Error("--z and --ell differ in length: they must agree");
  std::optional<ListLength> list;
  if (ell) list = ListLength{"--ell", ell->size()};
  if (z) list = ListLength{"--z", z->size()};
  proofs::Instance instance{.space = read_space(arguments, list),
                            .max_points = default_checked_points,
                            .random_modulus = !arguments.has("--modulus"),
                            .selection = read_selection(arguments),
                            .seed = seed,
                            .replicate = arguments.unsigned64("--replicate").value_or(0),
                            .rule = read_index_rule(arguments),
                            .lambda = arguments.rational("--lambda"),
                            .beta = arguments.rational("--beta"),
                            .ell = ell};
  arguments.exclusive("--max-points", "--modulus");
  if (z) {
    arguments.require("--modulus", "the N that --z belongs to");
    instance.max_points = *read_modulus(arguments);
    instance.lattice = blame("--z", [&] { return Lattice(instance.max_points, *z); });
  } else if (arguments.has_any({"--max-points", "--modulus"})) {
    instance.max_points = read_point_count(arguments).max_points();
  }
  return instance;
}

proofs::Survey read_survey(const Arguments& arguments) {
  proofs::Survey survey;
  const std::vector<std::string> named = arguments.words("CLAIM...");
  for (const std::string& id : named.empty() ? proofs::claim_ids() : named) {
    const proofs::Claim* claim = &proofs::find_claim(id);
    if (std::ranges::find(survey.claims, claim) == survey.claims.end()) survey.claims.push_back(claim);
  }
  survey.seed = read_seed(arguments);
  survey.search = arguments.has("--search");
  survey.instances = static_cast<std::size_t>(
      arguments.integer("--instances", 1, 100000000).value_or(proofs::default_instances));
  if (std::ranges::any_of(instance_options(),
                          [&](const Option& option) { return arguments.has(option.name); })) {
    if (!survey.search) arguments.forbid({"--instances"}, "when the options give the instance");
    survey.instance = read_instance(arguments, survey.seed);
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
  report.text("id", claim.id).text("verdict", to_string(summary.verdict));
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

Status run_check(const Arguments& arguments) {
  const proofs::Survey survey = read_survey(arguments);
  const Execution execution = read_execution(arguments, "checking");
  std::optional<files::OutputFile> junit;
  if (const auto path = arguments.text("--junit")) junit.emplace(*path);
  const bool junit_alone = arguments.text("--junit") == "-";
  if (junit_alone) arguments.forbid({"--json"}, "when --junit takes standard output");
  if (junit_alone) {
    if (!arguments.has("--seed")) tell(fmt::format("the seed is {}", survey.seed));
  } else if (!survey.instance && !arguments.has("--json")) {
    print(fmt::format("seed: {}\n\n", survey.seed));  // first, so that an interrupted run can be repeated
    finish_output();
  }

  const std::vector<proofs::ClaimSummary> summaries = run(survey, execution);
  const proofs::Verdict verdict = overall_verdict(summaries);
  if (junit) {
    junit->write(survey_junit(summaries));
    junit->commit();
  }
  if (arguments.has("--json")) {
    std::vector<Report> claims(summaries.size());
    std::ranges::transform(summaries, claims.begin(), claim_report);
    Report report;
    report.seed("seed", survey.seed).text("verdict", to_string(verdict)).rows("claims", std::move(claims));
    print(report, arguments);
  } else if (!junit_alone) {
    if (survey.instance) print(fmt::format("instance: {}\n\n", instance_arguments(*survey.instance)));
    print(survey_text(summaries, arguments.has("CLAIM...")));
    print(fmt::format("\nverdict: {}\n", to_string(verdict)));
  }
  return static_cast<Status>(exit_status(verdict));
}

}  // namespace

Command check_command() {
  return {
      "check", "Check the paper's claims on one instance, or on random ones",
      "randlat check --junit report.xml\n"
      "randlat check theorem-3.2 --search\n"
      "randlat check lemma-4.4 --alpha 1 --weights 0.1 --tau 1/2 --max-points 256",
      join({{{"CLAIM...", "", fmt::format("Any of {} (default: all)", fmt::join(proofs::claim_ids(), ", "))},
             {"--instances", "N",
              fmt::format("Random instances of each claim that meet its hypotheses (default {})",
                          proofs::default_instances)},
             {"--search", "", "Then climb toward the instance where each bound is tightest"},
             seed_option(),
             {"--junit", "FILE", "Also write a JUnit report"}},
            instance_options(),
            common_options()}),
      run_check};
}

}  // namespace randlat::api
