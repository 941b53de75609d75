#pragma once

#include <complex>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/files/design_file.hpp"
#include "core/files/input_file.hpp"
#include "core/files/json_file.hpp"
#include "core/files/output_file.hpp"
#include "randlat/model.hpp"

namespace randlat::files {

/// Parameters that made a model and that a Model does not hold, such as {"function", "f1"}. They are
/// recorded under `source`, and not read back.
using ModelSource = std::map<std::string, std::string>;

/// The oldest version that holds the model: 3 unless it is a lattice rule without diagnostics.
int version_for(const Model& model);

FitRule fit_rule_of(const Model& model);

/// Streams the JSON. The caller commits the file.
void write_model(OutputFile& file, const Model& model, const ModelSource& source = {});

/// The same JSON, in memory.
std::string model_text(const Model& model, const ModelSource& source = {});

Model read_model(const InputFile& file);

/// The lists of a model file as they stand, before any check of their order or symmetry.
struct ModelTerms {
  /// From `frequencies`, or from `terms` on a domain that is not periodic.
  std::vector<FrequencyEntry> entries;
  /// Where the entries of each frequency end.
  std::vector<std::size_t> ends;
  std::vector<std::complex<double>> coefficients;
  /// Of an interpolant.
  std::vector<double> values;

  FrequencyView frequency(std::size_t index) const {
    const std::size_t begin = index == 0 ? 0 : ends[index - 1];
    return {entries.data() + begin, ends[index] - begin};
  }
};

/// Parses any of the project's JSON files, and streams the lists of a model into `terms`.
JsonFile parse_with_terms(const InputFile& file, ModelTerms& terms);

/// Throws unless the list under `key` and the coefficients are there, equally long, and within the dimension.
void require_terms(const JsonNode& model, const ModelTerms& terms, std::size_t dimension,
                   std::string_view key = "frequencies");

/// The model that the lists and the other keys give on this design. Its `mean` is not checked.
Model model_from_json(const JsonNode& root, Design design, ModelTerms terms);

/// `left_out`, `unmet_conditions` and `error_estimate`.
Diagnostics diagnostics_from_json(const JsonNode& root);

}  // namespace randlat::files
