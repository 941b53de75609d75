#pragma once

// What `fit`, `approx` and `load` say of a model.

#include <cstddef>
#include <span>

#include "api/report.hpp"
#include "options/engine.hpp"
#include "randlat/model.hpp"

namespace randlat::reference {
struct Statistics;
}

namespace randlat::api {

/// What is known of a fit beside its model.
struct Evidence {
  /// Those at the design's points; none for a model from a file.
  std::span<const double> values;
  /// How many points were sampled, and how many of them were test points.
  std::size_t sampled = 0;
  std::size_t test_points = 0;
  Diagnostics diagnostics;
  /// Whether the report has the keys of an estimate, as null if there is none.
  bool has_error_keys = false;
};

/// As far as the model and its design record it.
Evidence evidence_of(const Model& model, std::span<const double> values = {});

/// Adds the rule, the counts, the moments, the indices and any estimate of the error, with their warnings.
void report_model(const Model& model, const Evidence& evidence, const EngineChoice& engine, Report& report);
/// The same with statistics that the reference has found already.
void report_model(const Model& model, const Evidence& evidence, const reference::Statistics& statistics,
                  Report& report);

}  // namespace randlat::api
