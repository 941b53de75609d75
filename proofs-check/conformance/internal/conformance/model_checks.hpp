#pragma once

// Whether a model of any estimator, on any domain, is the one that its values give.

#include <optional>
#include <span>
#include <vector>

#include "conformance/check.hpp"
#include "randlat/execution.hpp"
#include "randlat/model.hpp"

namespace randlat::conformance {

/// `values` has one for each point of the design, and NaN for a run that failed. `stated_mean` is what the
/// model's file gives as its mean. Every real number may be off by `allowed`. Throws if the reference cannot
/// fit the model.
std::vector<Check> check_model(const Model& model, std::optional<double> stated_mean,
                               std::span<const double> values, double allowed,
                               const Execution& execution = {});

}  // namespace randlat::conformance
