#pragma once

// The steps that several commands share, in either engine, and what they report.

#include <cstddef>
#include <span>
#include <string_view>

#include "core/files/model_file.hpp"
#include "file_access.hpp"
#include "options.hpp"
#include "randlat/model.hpp"
#include "randlat/test_function.hpp"

namespace randlat::api {

/// What engine_options() and common_options() say.
struct Settings {
  explicit Settings(const Arguments& arguments);

  /// With a progress bar of this label.
  Execution execution(std::string label) const;

  Engine engine;
  int digits;
  int threads;
};

/// `r_squared` or `e_squared`.
std::string_view criterion_key(Criterion criterion);

/// Adds `engine` to the JSON.
void report_engine(Report& report, Engine engine);

/// Adds `precision_bits` and `capped_ties` to the JSON; the text has the ties if there are any.
void report_effort(Report& report, int precision_bits, std::span<const std::size_t> capped_ties);

/// Draws the design, and reports it with its parameters and its criterion.
Design construct_design(const Space& space, const Recipe& recipe, const Settings& settings, Report& report);

/// Refuses, at once, an index set or a fit that is past the limits.
void require_feasible_fit(const Space& space, Residue max_points, const IndexRule& rule,
                          const Settings& settings);

/// Fits the model, and reports its index set and its statistics.
Model fit_model(const Design& design, std::span<const double> values, const IndexRule& rule,
                const Settings& settings, Report& report);

/// The same for a test function, with `l2_error`.
Model approximate_test_function(TestFunction f, const Design& design, const IndexRule& rule,
                                const Settings& settings, Report& report);

/// Saves the model if -o asks for it, and prints the report.
void deliver_model(const Model& model, const files::ModelSource& source, Output& output, const Report& report,
                   const Arguments& arguments);

}  // namespace randlat::api
