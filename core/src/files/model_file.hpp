#pragma once

#include <map>
#include <string>

#include "core/src/files/input_file.hpp"
#include "core/src/files/output_file.hpp"
#include "randlat/model.hpp"

namespace randlat::files {

/// Parameters that made a model and that a Model does not hold, such as {"function", "f1"}. They are
/// recorded under `source`, and not read back.
using ModelSource = std::map<std::string, std::string>;

/// Streams the JSON. The caller commits the file.
void write_model(OutputFile& file, const Model& model, const ModelSource& source = {});

Model read_model(const InputFile& file);

}  // namespace randlat::files
