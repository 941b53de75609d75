#pragma once

#include <span>
#include <string>
#include <vector>

#include "api/commands/fit.hpp"
#include "output.hpp"

namespace randlat::cli {

/// Saves the model of each output, and returns the names: for `-o model.json` they are `model-COLUMN.json`.
std::vector<std::string> save_outputs(std::span<const api::ModelResult> outputs, const Output& output);

}  // namespace randlat::cli
