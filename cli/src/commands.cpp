#include <fmt/format.h>

#include <array>
#include <utility>

#include "api/commands/approx.hpp"
#include "api/commands/bounds.hpp"
#include "api/commands/candidates.hpp"
#include "api/commands/check.hpp"
#include "api/commands/construct.hpp"
#include "api/commands/criterion.hpp"
#include "api/commands/experiment.hpp"
#include "api/commands/fit.hpp"
#include "api/commands/omega.hpp"
#include "api/commands/rate.hpp"
#include "api/commands/rmse.hpp"
#include "api/commands/vectors.hpp"
#include "api/commands/verify.hpp"
#include "api/commands/worst_case_error.hpp"
#include "command_line.hpp"
#include "core/files/design_file.hpp"
#include "core/files/lattice_file.hpp"
#include "output.hpp"
#include "output_models.hpp"
#include "tables.hpp"
#include "terminal.hpp"

namespace randlat::cli {
namespace {

/// A command whose whole result is its report.
template <class Options, api::Report (*Function)(const Options&, api::Monitor&)>
Status run_reporting(const CommandLine& line) {
  Output output;
  output.print(Function(line.read<Options>(output.options()), output));
  return Status::done;
}

void prepare_junit(const api::Option& junit, Output& output) {
  if (junit.text() == "-") api::forbid({&output.json()}, "when --junit takes standard output");
  if (output.takes_standard_output(junit)) output.give_away_standard_output();
}

Status deliver(const api::Judgement& judgement, const Output& output) {
  output.print(judgement.report);
  if (judgement.verdict == api::Judgement::Verdict::undecided) return Status::undecided;
  return judgement.verdict == api::Judgement::Verdict::holds ? Status::done : Status::check_fails;
}

void save_model(const Model& model, const files::ModelSource& source, Output& output) {
  if (!output.path().given()) return;
  files::write_model(output.file(), model, source);
  output.file().commit();
}

/// Chooses a fresh seed and tells it, where the report that would show it is not printed.
void tell_fresh_seed(api::Option& seed) {
  if (seed.given()) return;
  seed.set(std::to_string(api::fresh_seed()));
  tell(fmt::format("the seed is {}", *seed.text()));
}

Status run_approx(const CommandLine& line) {
  Output output;
  const auto options = line.read<api::ApproxOptions>(output.options("Save the model"));
  output.prepare_file();
  const api::ModelResult result = api::approx(options, output);
  save_model(result.model, result.source, output);
  output.print(result.report);
  return Status::done;
}

Status run_fit(const CommandLine& line) {
  Output output;
  auto options = line.read<api::FitOptions>(
      output.options("Save the model; for several outputs, FILE.json gives FILE-COLUMN.json each"));
  // With --z the only file is that of the values.
  if (options.lattice.z.given() && !options.values.given())
    std::swap(options.lattice.file.words, options.values.words);
  output.prepare_file();
  api::FitResult result = api::fit(options, output);
  if (result.model) {
    save_model(*result.model, {}, output);
  } else if (output.path().given()) {
    result.report.texts("files", save_outputs(result.outputs, output));
  }
  output.print(result.report);
  return Status::done;
}

std::string design_in_format(const Design& design, std::string_view format) {
  if (format == "lattice") return files::lattice_text(design);
  return format == "shiftmod1" ? files::shift_text(design) : files::design_text(design);
}

Status run_construct(const CommandLine& line) {
  Output output;
  const auto options = line.read<api::ConstructOptions>(
      output.options("Save the design", "json (default); or lattice or shiftmod1, for other tools"));
  output.prepare_file();
  const std::optional<std::string> format = output.format().choice({"json", "lattice", "shiftmod1"});
  const bool prints_file =
      output.path().given() ? output.takes_standard_output(output.path()) : format.has_value();
  if (prints_file && output.json().given()) throw Error("--format with --json needs -o FILE for the design");
  if (prints_file) output.give_away_standard_output();

  auto [report, design] = api::construct(options, output);
  if (format.value_or("json") != "json") {
    if (const std::optional<std::string> loss = files::lost_in_export(design)) report.warning(*loss);
  }
  if (output.path().given() || prints_file) {
    output.file().write(design_in_format(design, format.value_or("json")));
    output.file().commit();
  }
  if (prints_file && !options.plan.recipe.seed.given())
    tell(fmt::format("the seed is {}", design.recipe()->seed));
  output.print(report);
  return Status::done;
}

Status run_vectors(const CommandLine& line) {
  Output output;
  const auto options =
      line.read<api::VectorsOptions>(output.options("Write to this file in place of standard output"));
  output.prepare_file();
  if (!output.path().given()) output.give_away_standard_output();
  const api::VectorsResult result = api::vectors(options, output);
  output.file().write(result.text);
  output.file().commit();
  output.print(result.report);
  return Status::done;
}

Status run_check(const CommandLine& line) {
  Output output;
  auto options = line.read<api::CheckOptions>(output.options());
  prepare_junit(options.junit, output);
  if (output.takes_standard_output(options.junit)) tell_fresh_seed(options.seed);
  return deliver(api::check(options, output), output);
}

Status run_verify(const CommandLine& line) {
  Output output;
  const auto options = line.read<api::VerifyOptions>(output.options());
  prepare_junit(options.junit, output);
  return deliver(api::verify(options, output), output);
}

}  // namespace

std::span<const Command> all_commands() {
  static const std::array commands = std::to_array<Command>({
      {"approx", "Construct a design or take a given one, sample a function on it, and fit",
       "randlat approx --expr 'sin(x1)*x2^2' --domain=-pi:pi,0:2 --budget 500\n"
       "randlat approx --function f1 --max-points 4096 --index-set distinct\n"
       "randlat approx --expr 'exp(sin(2*pi*x1)*cos(2*pi*x2))' --max-points 4096 --index-set distinct -o "
       "model.json",
       run_approx},
      {"construct", "Draw a design: the number of points N, the vector z and a shift",
       "randlat construct --max-points 4096 --dim 5 --weights j^-2 -o design.json\n"
       "randlat construct --budget 1000 --domain @inputs.csv -o design.json",
       run_construct},
      {"points", "List a design's points, one a line",
       "randlat points design.json -o points.csv\nrandlat points --modulus 101 --z 1,39 --range 0:10",
       run_points},
      {"fit", "Fit a model to a function's values at a design's points",
       "randlat fit design.json values.csv --index-set distinct -o model.json\n"
       "randlat fit design.json results.csv --column lift,drag -o model.json",
       run_fit},
      {"eval", "Evaluate a model at any real points", "randlat eval model.json points.csv", run_eval},
      {"criterion", "Compute the criterion R^2 or e^2 of any lattice, with N prime or not",
       "randlat criterion --modulus 101 --z 1,39 --engine reference --digits 50\n"
       "randlat criterion lattice.txt --dim 10 --alpha 1 --weights j^-1",
       run_reporting<api::CriterionOptions, api::criterion>},
      {"rate", "Compare a lattice with the greedy one, at each of its sizes",
       "randlat rate lattice.txt --min-modulus 2^10 --dim 20 --weights j^-1 --figure rating.svg",
       run_reporting<api::RateOptions, api::rate>},
      {"candidates", "List the set Z_s that z_s is drawn from, after a prefix of z",
       "randlat candidates --modulus 101 --z 1,39 --tau 1/10",
       run_reporting<api::CandidatesOptions, api::candidates>},
      {"worst-case-error", "The worst-case L2 error of one lattice, over the unit ball of the space",
       "randlat worst-case-error --modulus 101 --z 1,39 --index-set 1000",
       run_reporting<api::WorstCaseErrorOptions, api::worst_case_error>},
      {"verify", "Judge another implementation's lattice, design, model or answers by the reference",
       "randlat verify lattice.txt --alpha 1 --weights j^-1 --greedy\n"
       "randlat verify model.json values.csv\n"
       "randlat verify answers.json --level double --junit report.xml",
       run_verify},
      {"vectors", "Write the conformance vectors: cases with the reference's answers, as JSON",
       "randlat vectors -o vectors.json", run_vectors},
      {"check", "Check the paper's claims and our own, on one instance or on random ones",
       "randlat check --junit report.xml\n"
       "randlat check theorem-3.2 --search\n"
       "randlat check lemma-4.4 --alpha 1 --weights 0.1 --tau 1/2 --max-points 256",
       run_check},
      {"bounds", "The paper's bounds and our sharp lower bound, as numbers",
       "randlat bounds --max-points 2^20", run_reporting<api::BoundsOptions, api::bounds>},
      {"omega", "The exact probability that a frequency lies in the dual lattice",
       "randlat omega --max-points 64 --ell=5,-7", run_reporting<api::OmegaOptions, api::omega>},
      {"rmse", "The exact root mean squared error over all draws, without sampling",
       "randlat rmse --max-points 64 --function worst --index-set best\n"
       "randlat rmse --max-points 1024 --function f1",
       run_reporting<api::RmseOptions, api::rmse>},
      {"experiment", "Section 6 of the paper, and two more studies, with their figures",
       "randlat experiment --seed 1 -o section6\n"
       "randlat experiment --study gap -o gap\n"
       "randlat experiment --seed 1 --range 0:500 -o job0\n"
       "randlat experiment --merge job0 job1 -o all",
       run_reporting<api::ExperimentOptions, api::experiment>},
  });
  return commands;
}

}  // namespace randlat::cli
