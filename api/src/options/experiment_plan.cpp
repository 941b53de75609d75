#include "options/experiment_plan.hpp"

#include <algorithm>

#include "core/excerpt.hpp"
#include "core/limits.hpp"
#include "core/test_function_name.hpp"
#include "options/range.hpp"
#include "options/recipe.hpp"
#include "options/space.hpp"

namespace randlat::api {
namespace {

using proofs::experiment::Job;
using proofs::experiment::Plan;
using proofs::experiment::Study;

constexpr std::int64_t max_replicates = 1000000000;

std::vector<TestFunction> parse_test_functions(std::string_view list) {
  std::vector<TestFunction> functions;
  std::ranges::transform(split_list(list), std::back_inserter(functions), parse_test_function);
  return functions;
}

/// With the seed 0.
Plan read_plan(Call& call, const PlanOptions& options) {
  Plan plan;
  const std::optional<std::string> study = options.study.choice({"section6", "gap", "practice"});
  if (study == "gap") {
    forbid({&options.function, &options.index_set, &options.replicates}, "in the study gap");
    plan.study = Study::gap;
    plan.max_points = 4096;
  } else if (study == "practice") {
    forbid({&options.function, &options.index_set, &options.selection.greedy, &options.space.dim,
            &options.space.weights, &options.space.squared_weights},
           "in the study practice, which sets that itself");
    plan.study = Study::practice;
    plan.replicates = 200;
  }
  plan.space = read_space(call, options.space);
  plan.selection = read_selection(options.selection);
  plan.rule = read_index_rule(options.index_set);
  plan.functions = options.function.parsed(parse_test_functions).value_or(plan.functions);
  plan.max_points = options.max_points.integer(2, limits::max_modulus).value_or(plan.max_points);
  plan.min_points =
      options.min_points.integer(2, plan.max_points).value_or(std::min(plan.min_points, plan.max_points));
  if (const auto replicates = options.replicates.integer(2, max_replicates)) {
    plan.replicates = static_cast<std::size_t>(*replicates);
  }
  return plan;
}

/// The options that made a folder.
ExperimentOptions stored_options(const std::filesystem::path& folder) {
  ExperimentOptions stored;
  for (const auto& [key, value] : proofs::experiment::stored_parameters(folder)) {
    for (Option* option : stored.list()) {
      if (option->name == proofs::experiment::option_name(key)) option->set(value);
    }
  }
  return stored;
}

/// --merge needs none of the options again.
Plan read_plan_or_merged(Call& call, const ExperimentOptions& options, const Job& job) {
  if (job.merged.empty() || any_given(view(options.plan))) return read_plan(call, options.plan);
  const ExperimentOptions stored = stored_options(job.merged.front());
  return blame(job.merged.front().string(), [&] { return read_plan(call, stored.plan); });
}

std::uint64_t read_experiment_seed(const ExperimentOptions& options, const Job& job) {
  if (options.seed.given()) return read_seed(options.seed);
  const std::filesystem::path& source = job.merged.empty() ? job.folder : job.merged.front();
  if (!job.merged.empty() || proofs::experiment::holds_experiment(source)) {
    const ExperimentOptions stored = stored_options(source);
    return blame(source.string(), [&] { return read_seed(stored.seed); });
  }
  if (job.range) throw Error("--range needs --seed: all jobs must draw from the same seed");
  return read_seed(options.seed);
}

std::vector<std::filesystem::path> read_merged(const ExperimentOptions& options) {
  const std::vector<std::string>& folders = options.merged.words;
  if (options.merge.given() && folders.empty()) throw Error("--merge needs the folders of the jobs");
  if (!options.merge.given() && !folders.empty()) {
    throw Error(excerpt(folders.front()) + " needs an option: -o to write that folder, --merge to read it");
  }
  return {folders.begin(), folders.end()};
}

}  // namespace

std::pair<Plan, Job> read_experiment(Call& call, const ExperimentOptions& options) {
  Job job;
  job.merged = read_merged(options);
  Plan plan = read_plan_or_merged(call, options, job);
  if (plan.study == Study::gap) {
    forbid({&options.seed, &options.range, &options.merge}, "in the study gap, which samples nothing");
  }
  if (plan.study != Study::section6) forbid({&options.exact_up_to}, "outside the study section6");
  if (options.range.given()) forbid({&options.exact_up_to}, "with --range, which only samples");
  job.exact_up_to = options.exact_up_to.integer(0, limits::max_modulus);
  job.range = options.range.parsed([&](std::string_view text) {
    const auto [first, last] = parse_index_range(text, static_cast<std::int64_t>(plan.replicates));
    return proofs::experiment::ReplicateRange{static_cast<std::size_t>(first),
                                              static_cast<std::size_t>(last)};
  });
  job.threads = call.threads();

  // The default name follows from the options alone, so that the same command finds its folder again.
  job.folder = options.folder.text().value_or(default_folder_name(plan, options.seed.unsigned64()));
  if (job.folder.empty() || job.folder == "-") throw Error("-o: give the name of a folder");
  if (plan.study != Study::gap) plan.seed = read_experiment_seed(options, job);
  plan.has_kernel =
      plan.study == Study::practice &&
      !proofs::experiment::lacks_kernel_curves(job.merged.empty() ? job.folder : job.merged.front());
  job.begin = [&call, folder = job.folder.string()] {
    call.if_interrupted("the same command resumes from what is finished in the folder " + folder);
    return call.stage("experiment").progress;
  };
  return {std::move(plan), std::move(job)};
}

}  // namespace randlat::api
