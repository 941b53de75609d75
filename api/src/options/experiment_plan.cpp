#include "experiment_input.hpp"

#include <algorithm>

#include "core/limits.hpp"
#include "core/test_function_name.hpp"
#include "options.hpp"
#include "range.hpp"
#include "terminal.hpp"

namespace randlat::api {
namespace {

using proofs::experiment::Job;
using proofs::experiment::Plan;
using proofs::experiment::Study;

constexpr std::int64_t max_replicates = 1000000000;

/// All but the seed.
Options plan_options() {
  return join({{{"--study", "NAME",
                 "section6 (default); gap, between the bounds; or practice, on index sets and constructions"},
                {"--function", "LIST", "Any of f1, f2 and fading (default f1,f2)"}},
               space_options(),
               selection_options(),
               {index_set_option(),
                {"--min-points", "M", "The least M, which is then doubled (default 16)"},
                {"--max-points", "M", "The largest M (default 2^14; 2^12 for gap)"},
                {"--replicates", "R", "Draws for each M (default 1000; 200 for practice)"}}});
}

std::vector<TestFunction> parse_test_functions(std::string_view list) {
  std::vector<TestFunction> functions;
  std::ranges::transform(split_list(list), std::back_inserter(functions), parse_test_function);
  return functions;
}

/// With the seed 0.
Plan read_plan(const Arguments& arguments) {
  Plan plan;
  const std::optional<std::string> study = arguments.choice("--study", {"section6", "gap", "practice"});
  if (study == "gap") {
    arguments.forbid({"--function", "--index-set", "--replicates"}, "in the study gap");
    plan.study = Study::gap;
    plan.max_points = 4096;
  } else if (study == "practice") {
    arguments.forbid({"--function", "--index-set", "--greedy", "--dim", "--weights", "--squared-weights"},
                     "in the study practice, which sets that itself");
    plan.study = Study::practice;
    plan.replicates = 200;
  }
  plan.space = read_space(arguments);
  plan.selection = read_selection(arguments);
  plan.rule = read_index_rule(arguments);
  plan.functions = arguments.parsed("--function", parse_test_functions).value_or(plan.functions);
  plan.max_points = arguments.integer("--max-points", 2, limits::max_modulus).value_or(plan.max_points);
  plan.min_points = arguments.integer("--min-points", 2, plan.max_points)
                        .value_or(std::min(plan.min_points, plan.max_points));
  if (const auto replicates = arguments.integer("--replicates", 2, max_replicates)) {
    plan.replicates = static_cast<std::size_t>(*replicates);
  }
  return plan;
}

/// The options that made a folder.
Arguments stored_arguments(const std::filesystem::path& folder) {
  Arguments::Words words;
  for (const auto& [key, value] : proofs::experiment::stored_parameters(folder)) {
    words[proofs::experiment::option_name(key)] = {value};
  }
  return Arguments(std::move(words));
}

/// --merge needs none of the options again.
Plan read_plan_or_merged(const Arguments& arguments, const Job& job) {
  const auto is_given = [&](const Option& option) { return arguments.has(option.name); };
  if (job.merged.empty() || std::ranges::any_of(plan_options(), is_given)) return read_plan(arguments);
  const Arguments stored = stored_arguments(job.merged.front());
  return blame(job.merged.front().string(), [&] { return read_plan(stored); });
}

std::uint64_t read_experiment_seed(const Arguments& arguments, const Job& job) {
  if (arguments.has("--seed")) return read_seed(arguments);
  const std::filesystem::path& source = job.merged.empty() ? job.folder : job.merged.front();
  if (!job.merged.empty() || proofs::experiment::holds_experiment(source)) {
    const Arguments stored = stored_arguments(source);
    return blame(source.string(), [&] { return read_seed(stored); });
  }
  if (job.range) throw Error("--range needs --seed: all jobs must draw from the same seed");
  return read_seed(arguments);
}

std::vector<std::filesystem::path> read_merged(const Arguments& arguments) {
  const std::vector<std::string> folders = arguments.words("FOLDER...");
  if (arguments.has("--merge") && folders.empty()) throw Error("--merge needs the folders of the jobs");
  if (!arguments.has("--merge") && !folders.empty()) {
    throw Error(excerpt(folders.front()) + " needs an option: -o to write that folder, --merge to read it");
  }
  return {folders.begin(), folders.end()};
}

}  // namespace

Options experiment_options() {
  return join(
      {plan_options(),
       {{"--seed", "S", "64-bit seed (default: that of the folder, else a fresh one, which is shown)"},
        {"--exact-up-to", "M", "The largest M with an exact RMSE, or 0 (default: what takes only seconds)"},
        {"--range", "A:B", "One job of many: only sample the replicates A <= i < B"},
        {"--merge", "", "Take the samples of the FOLDERs, and their options if none is given"},
        {"FOLDER...", "", "For --merge"},
        output_option("The folder to write, or to resume (default: one named after the options)", "FOLDER")},
       common_options()});
}

std::pair<Plan, Job> read_experiment(const Arguments& arguments) {
  Job job;
  job.merged = read_merged(arguments);
  Plan plan = read_plan_or_merged(arguments, job);
  if (plan.study == Study::gap) {
    arguments.forbid({"--seed", "--range", "--merge"}, "in the study gap, which samples nothing");
  }
  if (plan.study != Study::section6) arguments.forbid({"--exact-up-to"}, "outside the study section6");
  if (arguments.has("--range")) arguments.forbid({"--exact-up-to"}, "with --range, which only samples");
  job.exact_up_to = arguments.integer("--exact-up-to", 0, limits::max_modulus);
  job.range = arguments.parsed("--range", [&](std::string_view text) {
    const auto [first, last] = parse_index_range(text, static_cast<std::int64_t>(plan.replicates));
    return proofs::experiment::ReplicateRange{static_cast<std::size_t>(first),
                                              static_cast<std::size_t>(last)};
  });
  job.threads = read_threads(arguments);
  job.progress = progress_bar;

  // The default name follows from the options alone, so that the same command finds its folder again.
  job.folder = arguments.text("-o").value_or(default_folder_name(plan, arguments.unsigned64("--seed")));
  if (job.folder.empty() || job.folder == "-") throw Error("-o: give the name of a folder");
  if (plan.study != Study::gap) plan.seed = read_experiment_seed(arguments, job);
  return {std::move(plan), std::move(job)};
}

}  // namespace randlat::api
