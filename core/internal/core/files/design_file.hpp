#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/files/input_file.hpp"
#include "core/files/json_file.hpp"
#include "randlat/design.hpp"

namespace randlat::files {

inline constexpr std::string_view design_format = "randlat-design";
inline constexpr std::string_view model_format = "randlat-model";
/// The newest, of both formats.
inline constexpr int design_version = 3;

/// The oldest version that holds the design: 3 with a domain, further shifts, test points or a fit rule; 2
/// with order weights, or drawn at a modulus that is embedded or no prime.
int version_for(const Design& design);

/// The JSON of a saved design.
std::string design_text(const Design& design);

/// A saved design, or the design of a saved model. For a model that names its rule, it sets `model_rule`.
Design read_design(const InputFile& file, std::optional<FitRule>* model_rule = nullptr);

/// For parsing a model without its long lists.
JsonFile::Sinks passed_over_lists();

/// `paper`, `distinct`, `adaptive`, `none` or T.
std::string index_rule_text(const IndexRule& rule);

/// The members that designs and models share, each on a line, without a comma after the last.
std::string design_members(const Design& design);

/// `alpha`, `weights` or `squared_weights`, and `dim` and the order weights if they are there.
Space space_from_json(const JsonNode& object, std::size_t dimension);
/// `modulus` and `z`.
Lattice lattice_from_json(const JsonNode& object);
/// The list under `shift`.
std::vector<double> shift_from_json(const JsonNode& node, std::size_t dimension);
/// `criterion`; approximation without it.
Criterion criterion_from_json(const JsonNode& object);
/// `tau` or `greedy`, `criterion` and `min_modulus`. Nothing without the first two.
std::optional<Selection> selection_from_json(const JsonNode& object);
/// `max_points` or else `modulus`, the selection, `seed` and `replicate`.
Recipe recipe_from_json(const JsonNode& object);

/// `index_set`: `paper`, `distinct` or T.
IndexRule index_rule_from_json(const JsonNode& object);
/// `estimator` and `index_set`, which may be `adaptive` here.
FitRule fit_rule_from_json(const JsonNode& object);
/// The rule of a model file of any version.
FitRule model_rule_from_json(const JsonNode& root);

/// Whether the file's version gives a meaning to the keys of version 3. In older ones they are the user's
/// own.
bool has_sampling_keys(const JsonNode& root);
/// Warns of each that an older file has.
void warn_of_later_keys(const InputFile& file, const JsonNode& root);
/// The design with the file's `shifts`, `domain`, `test_points` and `fit_rule`.
Design with_sampling_from_json(Design design, const JsonNode& root);

/// Refuses `max_points` without a seed, since M would be lost.
Design design_from_json(const JsonNode& object);

}  // namespace randlat::files
