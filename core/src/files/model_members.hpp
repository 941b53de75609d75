#pragma once

// What version 3 of the formats adds to a model beside its lists: the estimator, the mean and the
// diagnostics.

#include <string>

#include "core/files/json_file.hpp"
#include "randlat/model.hpp"

namespace randlat::files {

/// Each on a line, with its comma.
std::string model_members(const Model& model);

/// Throws if the stored mean cannot be the model's.
void require_stored_mean(const JsonNode& root, const Model& model);

}  // namespace randlat::files
