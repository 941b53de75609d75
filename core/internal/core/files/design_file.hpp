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
inline constexpr int design_version = 2;

/// The oldest version that holds the design: 2 with order weights, or drawn at a modulus that is embedded or
/// no prime.
int version_for(const Design& design);

/// The JSON of a saved design.
std::string design_text(const Design& design);

/// A saved design, or the design of a saved model.
Design read_design(const InputFile& file);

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

/// Refuses `max_points` without a seed, since M would be lost.
Design design_from_json(const JsonNode& object);

}  // namespace randlat::files
