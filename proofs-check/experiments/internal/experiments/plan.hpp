#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "randlat/index_set.hpp"
#include "randlat/recipe.hpp"
#include "randlat/space.hpp"
#include "randlat/test_function.hpp"

namespace randlat::proofs::experiment {

enum class Study {
  section6,  ///< the sampled RMSE of test functions, and the exact one where it is in reach
  gap,       ///< exact worst cases between the paper's lower and upper bound; nothing is sampled
  practice,  ///< both index sets, both constructions and the kernel on four problems, sampled
};

std::string study_name(Study study);

/// All that determines the samples. `practice` takes from the space only α, and has its own functions and
/// rules. `gap` reads the space, the selection and the sizes alone.
struct Plan {
  Study study = Study::section6;
  Space space{2, Weights(Rational(1, 3)), 2};
  Selection selection = Selection::randomized();
  IndexRule rule = IndexRule::paper();
  std::vector<TestFunction> functions = {TestFunction::f1, TestFunction::f2};
  Residue min_points = 16;
  Residue max_points = 16384;
  std::size_t replicates = 1000;
  std::uint64_t seed = 0;
  /// Whether `practice` has the curves of kernel interpolation. A folder of version 1 goes on without them.
  bool has_kernel = false;
};

/// The values of M: min_points times the powers of 2 while below max_points, and max_points.
std::vector<Residue> sizes(const Plan& plan);

/// What one line of a figure shows.
struct Label {
  /// Unique within a study.
  std::string curve;
  std::string function;
  std::size_t dimension = 0;
  std::string construction;
  std::string index_set;
  std::size_t shifts = 1;
};

/// Each function is sampled once on each design of the space, and fitted under each rule.
struct Setting {
  Space space;
  Selection selection;
  std::vector<TestFunction> functions;
  std::vector<IndexRule> rules;
  /// They share the M points. Below 2 for each there are fewer shifts.
  std::size_t shifts = 1;
};

std::vector<Setting> settings(const Plan& plan);
/// By setting, then by function, then by rule.
std::vector<Label> sampled_labels(const Plan& plan);

/// `randomized` or `greedy`.
std::string construction_name(const Selection& selection);

/// Keys and values, as files record them.
using Parameters = std::vector<std::pair<std::string, std::string>>;

Parameters parameters(const Plan& plan);

/// The option that sets a parameter: `--max-points` for `max_points`.
std::string option_name(std::string key);

/// Throws if the plan is invalid.
void require_valid(const Plan& plan);

}  // namespace randlat::proofs::experiment
