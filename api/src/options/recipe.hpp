#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "api/option_groups.hpp"
#include "api/report.hpp"
#include "randlat/index_set.hpp"
#include "randlat/recipe.hpp"

namespace randlat::api {

/// Any N within the limits, prime or not.
std::optional<Residue> read_modulus(const Option& modulus);
PointCount read_point_count(const PointCountOptions& options);

std::optional<Criterion> read_criterion(const Option& criterion);
Selection read_selection(const SelectionOptions& options,
                         const Selection& fallback = Selection::randomized());

/// The selection, made an embedded one by --min-modulus or else by `fallback`.
Selection read_embedding(const Option& min_modulus, const Selection& selection, Residue modulus,
                         std::optional<Residue> fallback = {});

/// Without it, a fresh seed, which the command must show.
std::uint64_t read_seed(const Option& seed);
Recipe read_recipe(const RecipeOptions& options);

IndexRule parse_index_rule(const std::string& text);
/// For a command that has no values to choose terms from: it refuses `adaptive`.
IndexRule read_index_rule(const Option& index_set);
/// `paper`, `distinct`, `adaptive`, `none` or T.
std::string to_text(const IndexRule& rule);

/// `r_squared` or `e_squared`.
std::string_view criterion_key(Criterion criterion);
/// Adds `max_points` or `modulus`.
void report_point_count(Report& report, const PointCount& points);
/// Adds any `min_modulus`, `tau` or `greedy`, and `criterion`, which the text leaves out unless asked.
void report_selection(Report& report, const Selection& selection, bool shows_criterion = false);

}  // namespace randlat::api
