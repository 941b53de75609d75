#include "api/commands/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <utility>

#include "conformance/coefficients.hpp"
#include "conformance/model_checks.hpp"
#include "core/files/design_file.hpp"
#include "core/files/lattice_file.hpp"
#include "core/files/model_file.hpp"
#include "core/fit_rule.hpp"
#include "core/test_function_name.hpp"
#include "options/design_claim.hpp"
#include "options/recipe.hpp"
#include "options/samples.hpp"
#include "options/space.hpp"
#include "options/vector_scope.hpp"
#include "reference/approximation/fit.hpp"
#include "reference/numbers/precision.hpp"
#include "stages/verify_report.hpp"

namespace randlat::api {
namespace {

struct Verification {
  Report report;
  std::vector<conformance::Check> checks;
  bool is_of_answers = false;
  std::optional<conformance::Diagnosis> diagnosis = std::nullopt;
};

Verification verify_claim(const Call& call, const conformance::DesignClaim& claim, bool with_ranks) {
  Verification found;
  report_space(found.report, claim.space);
  found.report.integer("modulus", claim.lattice.modulus());
  if (!with_ranks) return found;
  const conformance::DesignFindings findings = check_design(claim, call.stage("ranking"));
  report_design_findings(found.report, claim, findings);
  found.checks = findings.checks;
  return found;
}

Verification verify_lattice(Call& call, const VerifyOptions& options, const GivenLattice& given,
                            const std::optional<files::JsonNode>& record) {
  forbid({&options.values, &options.tolerance, &options.level, &options.kinds, &options.set,
          &options.false_alarm},
         "on a lattice or a design");
  return verify_claim(call, read_design_claim(call, options.claim, given, record), true);
}

GivenLattice recorded_lattice(const VerifyOptions& options, const files::InputFile& file,
                              const files::JsonNode& root, bool is_model) {
  Lattice lattice = files::lattice_from_json(root);
  const Residue modulus = read_modulus(options.claim.lattice.modulus).value_or(lattice.modulus());
  if (modulus != lattice.modulus()) {
    if (is_model) throw Error(fmt::format("--modulus contradicts {}: leave it out", file.name()));
    if (lattice.modulus() % modulus != 0) {
      throw Error(fmt::format("--modulus contradicts {}: give a divisor of {}, or leave it out", file.name(),
                              lattice.modulus()));
    }
    lattice = blame("--modulus", [&] { return files::reduce(lattice.z(), modulus).lattice; });
  }
  return {file.name(), std::move(lattice), std::nullopt};
}

std::vector<double> read_model_values(Call& call, const VerifyOptions& options, const files::JsonNode& root,
                                      const Design& design, Estimator estimator) {
  const bool may_fail = estimator == Estimator::least_squares;
  if (options.values.given()) return read_values(call, options.values, design, options.samples, may_fail);
  const std::optional<files::JsonNode> source = root.find("source");
  if (!source || !source->find("function")) {
    throw Error("VALUES is missing: after a model, give the file of the values that it was fitted to");
  }
  const std::string name = source->at("function").text();
  return reference::sample(source->blame([&] { return parse_test_function(name); }), design,
                           call.stage("sampling"));
}

double read_coefficient_tolerance(const VerifyOptions& options) {
  const std::optional<Rational> tolerance = options.tolerance.rational();
  if (!tolerance) return conformance::default_coefficient_tolerance;
  if (*tolerance < parse_rational("1e-15") || *tolerance >= 1) {
    throw Error("--tolerance must be at least 1e-15, since a model holds doubles, and below 1");
  }
  return to_double(reference::Interval(*tolerance, 128));
}

void require_model_in_reach(Residue modulus, std::size_t frequencies) {
  const auto cost = [&](Residue points) {
    const double share = static_cast<double>(points) / static_cast<double>(modulus);
    return reference::coefficients_cost(points,
                                        static_cast<std::size_t>(share * static_cast<double>(frequencies)),
                                        reference::bits_for(reference::default_digits) + 32);
  };
  require_work(fmt::format("computing {} coefficients on {} points in the reference", frequencies, modulus),
               cost(modulus), {{"a model like it with N =", 2, modulus, cost}}, "verify its design alone");
}

/// Versions 1 and 2 hold the paper's estimator, whose lists are judged as they stand, in any disorder.
std::vector<conformance::Check> check_listed_terms(const Design& design, const IndexRule& rule,
                                                   const files::ModelTerms& terms,
                                                   std::span<const double> values, double allowed,
                                                   const Execution& execution) {
  conformance::FrequencyList frequencies(terms.ends.size());
  for (std::size_t i = 0; i < frequencies.size(); ++i) {
    frequencies[i].assign(terms.frequency(i).begin(), terms.frequency(i).end());
  }
  return {
      conformance::check_index_set(design, rule, frequencies, execution),
      conformance::check_coefficients(design, values, frequencies, terms.coefficients, allowed, execution)};
}

Design claimed_design(const conformance::DesignClaim& claim, const files::JsonNode& root) {
  std::optional<Recipe> recipe;  // carries M to the index set
  if (claim.max_points) recipe = Recipe{PointCount::at_most(*claim.max_points)};
  Design design = root.blame([&] {
    return Design(claim.space, claim.lattice,
                  claim.shift.value_or(std::vector<double>(claim.lattice.dimension())), recipe);
  });
  return files::with_sampling_from_json(std::move(design), root);
}

Verification verify_model(Call& call, const VerifyOptions& options, const GivenLattice& given,
                          const files::JsonNode& root, const files::ModelTerms& terms) {
  forbid(
      {&options.claim.lattice.space.dim, &options.level, &options.kinds, &options.set, &options.false_alarm},
      "on a model");
  const double tolerance = read_coefficient_tolerance(options);
  const conformance::DesignClaim claim = read_design_claim(call, options.claim, given, root);
  const Design design = claimed_design(claim, root);
  std::optional<Model> model;
  if (files::has_sampling_keys(root)) {
    model = files::model_from_json(root, design, terms);
  } else {
    require_terms(root, terms, claim.lattice.dimension());
  }
  const IndexRule rule = model ? model->rule() : files::index_rule_from_json(root);
  const Estimator estimator = model ? model->estimator() : Estimator::lattice_rule;
  if (estimator == Estimator::lattice_rule)
    require_model_in_reach(claim.lattice.modulus(), terms.ends.size());
  const std::vector<double> values = read_model_values(call, options, root, design, estimator);

  // A model may rest on any lattice, so that is judged only if it is said to come from Algorithm 3.1.
  const bool is_drawn = claim.seed || files::selection_from_json(root) ||
                        any_given({&options.claim.selection.tau, &options.claim.selection.greedy});
  Verification found = verify_claim(call, claim, is_drawn);
  const double allowed = tolerance * conformance::root_mean_square(values);
  if (model) found.report.text("estimator", name_of(estimator));
  if (estimator != Estimator::kernel) {
    found.report.text("index_set", to_text(rule))
        .integer("index_set_size", model ? model->term_count() : terms.ends.size());
  }
  found.report.real("tolerance", tolerance)
      .remark(fmt::format("of the values' root mean square: {:.2e}", allowed));
  const Execution execution = call.stage("summing");
  std::optional<double> mean;
  if (model && root.find("mean")) mean = root.at("mean").real();
  const auto check_whole_model = [&] {
    return conformance::check_model(*model, mean, values, allowed, execution);
  };
  std::ranges::move(model ? blame("the reference cannot judge this model", check_whole_model)
                          : check_listed_terms(design, rule, terms, values, allowed, execution),
                    std::back_inserter(found.checks));
  return found;
}

Verification verify_answers(const Call& call, const VerifyOptions& options, const files::JsonFile& json) {
  constexpr std::string_view when = "on a file of answers";
  forbid(view(options.claim), when);
  forbid({&options.values, &options.tolerance, &options.false_alarm}, when);
  const conformance::Scope scope = read_scope(options.set, options.level, options.kinds);
  const conformance::AnswerFindings findings = check_answers(json, scope, call.stage("judging"));
  if (std::ranges::count(findings.checks, conformance::Result::skipped, &conformance::Check::result) ==
      std::ssize(findings.checks)) {
    throw Error("--level and --kinds leave no case to judge");
  }
  Verification found{{}, findings.checks, true, findings.diagnosis};
  report_answer_findings(found.report, findings);
  return found;
}

double read_false_alarm(const Option& option) {
  const std::optional<Rational> rate = option.rational();
  if (!rate) return conformance::default_false_alarm;
  if (*rate < parse_rational("1e-300") || *rate >= 1)
    throw Error("--false-alarm must be at least 1e-300, and below 1");
  return to_double(reference::Interval(*rate, 128));
}

Verification verify_draws(Call& call, const VerifyOptions& options, const conformance::Draws& draws,
                          const std::optional<files::JsonNode>& record) {
  forbid({&options.values, &options.tolerance, &options.level, &options.kinds, &options.set,
          &options.claim.shift, &options.claim.seed, &options.claim.replicate},
         "on draws");
  if (draws.size() == 0) throw Error("there are no draws");
  const double false_alarm = read_false_alarm(options.false_alarm);
  const conformance::LawClaim claim = read_law_claim(call, options.claim, draws, record);
  Verification found;
  found.checks = check_law(claim, draws, false_alarm, call.stage("ranking"));
  report_space(found.report, claim.space);
  report_point_count(found.report, claim.points);
  report_selection(found.report, claim.selection);
  found.report.integer("draws", draws.size())
      .integer("draws_needed", conformance::draws_needed(draws.dimension(), false_alarm))
      .real("false_alarm", false_alarm);
  return found;
}

Verification verify_input(Call& call, const VerifyOptions& options) {
  const LatticeOptions& lattice = options.claim.lattice;
  if (!options.values.given()) forbid(view(options.samples), "without VALUES");
  if (!lattice.file.given() || lattice.z.given())
    return verify_lattice(call, options, read_lattice(call, lattice), std::nullopt);
  if (const auto* rows = lattice.file.holds<Array>()) {
    if (rows->shape.size() != 2) throw Error("an array of draws has a row for each: N, z and the shift");
    return verify_draws(call, options, conformance::draws_of_rows(rows->entries, rows->shape[1]),
                        std::nullopt);
  }
  const files::InputFile file = call.read(lattice.file);
  if (conformance::holds_draws(file)) {
    const auto [draws, first] = conformance::read_draws(file);
    return verify_draws(call, options, draws,
                        first ? std::optional(files::JsonNode(file, *first)) : std::nullopt);
  }
  if (!file.is_json_object()) {
    const std::optional<files::JsonValue> recorded = files::recorded_parameters(file);
    const files::LatticeFile found =
        read_lattice_file(file, read_modulus(lattice.modulus), read_dimension(lattice.space));
    return verify_lattice(call, options, {file.name(), found.lattice, {}, found.dimension},
                          recorded ? std::optional(files::JsonNode(file, *recorded)) : std::nullopt);
  }
  files::ModelTerms terms;
  const files::JsonFile json = parse_with_terms(file, terms);
  if (json.format() == conformance::vectors_format) return verify_answers(call, options, json);
  const bool is_model = json.format() == files::model_format;
  const files::JsonNode root =
      json.open(is_model ? files::model_format : files::design_format, files::design_version,
                "verify also takes 'randlat-model', and answers as 'randlat-vectors'");
  files::warn_of_later_keys(file, root);
  const GivenLattice given = recorded_lattice(options, file, root, is_model);
  return is_model ? verify_model(call, options, given, root, terms)
                  : verify_lattice(call, options, given, root);
}

}  // namespace

Judgement verify(const VerifyOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Judgement {
    const std::optional<std::string> junit_path = options.junit.text();
    for (const Option* input : {&options.claim.lattice.file, &options.values}) {
      std::error_code missing;
      if (junit_path && std::filesystem::equivalent(*junit_path, input->text().value_or(""), missing)) {
        throw Error(fmt::format("--junit would replace the input {}: choose another name", *junit_path));
      }
    }
    files::OutputFile junit(junit_path.value_or("-"));
    Verification found = verify_input(call, options);
    if (junit_path) {
      junit.write(checks_as_junit(found.checks));
      junit.commit();
    }
    report_checks(found.report, found.checks);
    if (found.is_of_answers) report_diagnosis(found.report, found.diagnosis);
    found.report.prose(show_checks(found.checks, found.is_of_answers, found.diagnosis));
    const conformance::Result verdict = verdict_of(found.checks);
    if (verdict == conformance::Result::undecided)
      return {std::move(found.report), Judgement::Verdict::undecided};
    return {std::move(found.report),
            verdict == conformance::Result::holds ? Judgement::Verdict::holds : Judgement::Verdict::fails};
  });
}

}  // namespace randlat::api
