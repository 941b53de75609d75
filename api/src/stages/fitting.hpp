#pragma once

#include <cstddef>
#include <span>

#include "api/call.hpp"
#include "options/engine.hpp"
#include "randlat/model.hpp"
#include "randlat/test_function.hpp"

namespace randlat::api {

/// Refuses, at once, an index set or a fit that is past the limits.
void require_feasible_fit(const Space& space, const Domain& domain, Residue max_points, std::size_t shifts,
                          const FitRule& rule, const EngineChoice& engine);

/// Refuses terms that least squares would, before any value is paid for. Cost: at most one fit.
void require_independent_terms(const Call& call, const Design& design, const FitRule& rule);

/// Only warnings go to the report.
Model fit_model(const Call& call, const Design& design, std::span<const double> values, const FitRule& rule,
                const EngineChoice& engine, Report& report);

/// The same, with a warning if the values look not periodic.
Model examine_and_fit(const Call& call, const Design& design, std::span<const double> values,
                      const FitRule& rule, const EngineChoice& engine, Report& report);

/// Samples, fits and reports the model. Its `l2_error` is exact if every basis is fourier.
Model approximate_test_function(const Call& call, TestFunction f, const Design& design, const FitRule& rule,
                                const EngineChoice& engine, Report& report);

}  // namespace randlat::api
