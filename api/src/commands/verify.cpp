#include <fmt/format.h>

#include <algorithm>

#include "claim_input.hpp"
#include "conformance/coefficients.hpp"
#include "core/files/columns.hpp"
#include "core/files/design_file.hpp"
#include "core/files/lattice_file.hpp"
#include "core/files/model_file.hpp"
#include "core/test_function_name.hpp"
#include "file_access.hpp"
#include "options.hpp"
#include "terminal.hpp"
#include "verify_report.hpp"

namespace randlat::api {
namespace {

struct Verification {
  Report report;
  std::vector<conformance::Check> checks;
  bool is_of_answers = false;
};

Verification verify_claim(const Arguments& arguments, const conformance::DesignClaim& claim,
                          bool with_ranks) {
  Verification found;
  report_space(found.report, claim.space);
  found.report.integer("modulus", claim.lattice.modulus());
  if (!with_ranks) return found;
  const conformance::DesignFindings findings = check_design(claim, read_execution(arguments, "ranking"));
  report_design_findings(found.report, claim, findings);
  found.checks = findings.checks;
  return found;
}

Verification verify_lattice(const Arguments& arguments, const GivenLattice& given,
                            const std::optional<files::JsonNode>& record) {
  arguments.forbid({"VALUES", "--tolerance", "--level", "--kinds"}, "on a lattice or a design");
  return verify_claim(arguments, read_design_claim(arguments, given, record), true);
}

GivenLattice recorded_lattice(const Arguments& arguments, const files::InputFile& file,
                              const files::JsonNode& root) {
  Lattice lattice = files::lattice_from_json(root);
  if (read_modulus(arguments).value_or(lattice.modulus()) != lattice.modulus()) {
    throw Error(fmt::format("--modulus contradicts {}: leave it out", file.name()));
  }
  return {file.name(), std::move(lattice), std::nullopt};
}

std::vector<double> read_model_values(const Arguments& arguments, const files::JsonNode& root,
                                      const Design& design) {
  if (const auto path = arguments.text("VALUES")) return files::read_values(read_input(*path), design);
  const std::optional<files::JsonNode> source = root.find("source");
  if (!source || !source->find("function")) {
    throw Error("VALUES is missing: after a model, give the file of the values that it was fitted to");
  }
  const std::string name = source->at("function").text();
  return reference::sample(source->blame([&] { return parse_test_function(name); }), design,
                           read_execution(arguments, "sampling"));
}

double read_coefficient_tolerance(const Arguments& arguments) {
  const std::optional<Rational> tolerance = arguments.rational("--tolerance");
  if (!tolerance) return conformance::default_coefficient_tolerance;
  if (*tolerance < parse_rational("1e-15") || *tolerance >= 1) {
    throw Error("--tolerance must be at least 1e-15, since a model holds doubles, and below 1");
  }
  return to_double(reference::Interval(*tolerance, 128));
}

Verification verify_model(const Arguments& arguments, const GivenLattice& given, const files::JsonNode& root,
                          const files::ModelTerms& terms) {
  arguments.forbid({"--dim", "--level", "--kinds"}, "on a model");
  const double tolerance = read_coefficient_tolerance(arguments);
  const conformance::DesignClaim claim = read_design_claim(arguments, given, root);
  require_terms(root, terms, claim.lattice.dimension());
  const IndexRule rule = files::index_rule_from_json(root);
  std::optional<Recipe> recipe;  // carries M to the index set
  if (claim.max_points) recipe = Recipe{PointCount::at_most(*claim.max_points)};
  const Design design = root.blame([&] {
    return Design(claim.space, claim.lattice,
                  claim.shift.value_or(std::vector<double>(claim.lattice.dimension())), recipe);
  });
  const std::vector<double> values = read_model_values(arguments, root, design);
  conformance::FrequencyList frequencies(terms.ends.size());
  for (std::size_t i = 0; i < frequencies.size(); ++i) {
    frequencies[i].assign(terms.frequency(i).begin(), terms.frequency(i).end());
  }

  // A model may rest on any lattice, so that is judged only if it is said to come from Algorithm 3.1.
  const bool is_drawn =
      claim.seed || files::selection_from_json(root) || arguments.has_any({"--tau", "--greedy"});
  Verification found = verify_claim(arguments, claim, is_drawn);
  const double allowed = tolerance * conformance::root_mean_square(values);
  found.report.text("index_set", to_text(rule)).integer("index_set_size", frequencies.size());
  found.report.real("tolerance", tolerance)
      .remark(fmt::format("of the values' root mean square: {:.2e}", allowed));
  const Execution execution = read_execution(arguments, "summing");
  found.checks.push_back(conformance::check_index_set(design, rule, frequencies, execution));
  found.checks.push_back(
      conformance::check_coefficients(design, values, frequencies, terms.coefficients, allowed, execution));
  return found;
}

Verification verify_answers(const Arguments& arguments, const files::JsonFile& json) {
  constexpr std::string_view when = "on a file of answers";
  for (const Option& option : design_claim_options()) arguments.forbid({option.name}, when);
  arguments.forbid({"VALUES", "--tolerance"}, when);
  conformance::Scope scope;
  scope.level = arguments.parsed("--level", conformance::parse_level).value_or(scope.level);
  if (const std::optional<std::string> names = arguments.text("--kinds")) {
    for (const std::string_view name : split_list(*names)) {
      scope.kinds.push_back(blame("--kinds", [&] { return &conformance::find_kind(name); }));
    }
  }
  const conformance::AnswerFindings findings =
      check_answers(json, scope, read_execution(arguments, "judging"));
  if (std::ranges::count(findings.checks, conformance::Result::skipped, &conformance::Check::result) ==
      std::ssize(findings.checks)) {
    throw Error("--level and --kinds leave no case to judge");
  }
  Verification found{{}, findings.checks, true};
  report_answer_findings(found.report, findings);
  return found;
}

Verification verify_input(const Arguments& arguments) {
  const std::optional<std::string> path = arguments.text("FILE");
  if (!path || arguments.has("--z"))
    return verify_lattice(arguments, read_lattice(arguments, path), std::nullopt);
  const files::InputFile file = read_input(*path);
  if (!file.is_json_object()) {
    const std::optional<files::JsonValue> recorded = files::recorded_parameters(file);
    return verify_lattice(arguments,
                          {file.name(), read_lattice_file(file, read_modulus(arguments)).lattice, {}},
                          recorded ? std::optional(files::JsonNode(file, *recorded)) : std::nullopt);
  }
  files::ModelTerms terms;
  const files::JsonFile json = parse_with_terms(file, terms);
  if (json.format() == conformance::vectors_format) return verify_answers(arguments, json);
  const bool is_model = json.format() == files::model_format;
  const files::JsonNode root =
      json.open(is_model ? files::model_format : files::design_format, files::design_version,
                "verify also takes 'randlat-model', and answers as 'randlat-vectors'");
  const GivenLattice given = recorded_lattice(arguments, file, root);
  return is_model ? verify_model(arguments, given, root, terms) : verify_lattice(arguments, given, root);
}

Status run_verify(const Arguments& arguments) {
  const std::optional<std::string> junit_path = arguments.text("--junit");
  if (junit_path == "-") arguments.forbid({"--json"}, "when --junit takes standard output");
  for (const std::string_view input : {"FILE", "VALUES"}) {
    std::error_code missing;
    if (junit_path && std::filesystem::equivalent(*junit_path, arguments.text(input).value_or(""), missing)) {
      throw Error(fmt::format("--junit would replace the input {}: choose another name", *junit_path));
    }
  }
  files::OutputFile junit(junit_path.value_or("-"));
  Verification found = verify_input(arguments);
  if (junit_path) {
    junit.write(checks_as_junit(found.checks));
    junit.commit();
  }
  if (junit_path != "-") {
    report_checks(found.report, found.checks);
    print(found.report, arguments);
    if (!arguments.has("--json")) print(show_checks(found.checks, found.is_of_answers));
  }
  const conformance::Result verdict = verdict_of(found.checks);
  if (verdict == conformance::Result::undecided) return Status::undecided;
  return verdict == conformance::Result::holds ? Status::done : Status::check_fails;
}

}  // namespace

Command verify_command() {
  return {
      "verify", "Judge another implementation's lattice, design, model or answers by the reference",
      "randlat verify lattice.txt --alpha 1 --weights j^-1 --greedy\n"
      "randlat verify model.json values.csv\n"
      "randlat verify answers.json --level double --junit report.xml",
      join({{{"FILE", "", "A lattice file, a list of z, a design, a model, or answers to the vectors"},
             {"VALUES", "", "After a model: the values that it was fitted to"}},
            design_claim_options(),
            {{"--tolerance", "E",
              "For coefficients, as a share of the values' root mean square (default 1e-10)"},
             {"--level", "LEVEL", "For answers: exact (default), or double to skip what doubles cannot do"},
             {"--kinds", "LIST", "For answers: judge these kinds of case alone"},
             {"--junit", "FILE", "Also write a JUnit report"}},
            common_options()}),
      run_verify};
}

}  // namespace randlat::api
