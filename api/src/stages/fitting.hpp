#pragma once

#include <span>

#include "api/call.hpp"
#include "options/engine.hpp"
#include "randlat/model.hpp"
#include "randlat/test_function.hpp"

namespace randlat::api {

/// Refuses, at once, an index set or a fit that is past the limits.
void require_feasible_fit(const Space& space, Residue max_points, const IndexRule& rule,
                          const EngineChoice& engine);

/// Reports the index set and the statistics of a model whose values are no longer known.
void report_saved_model(const Model& model, Report& report);

/// Fits the model, and reports its index set and its statistics.
Model fit_model(const Call& call, const Design& design, std::span<const double> values, const IndexRule& rule,
                const EngineChoice& engine, Report& report);

/// The same for a test function, with `l2_error`.
Model approximate_test_function(const Call& call, TestFunction f, const Design& design, const IndexRule& rule,
                                const EngineChoice& engine, Report& report);

}  // namespace randlat::api
