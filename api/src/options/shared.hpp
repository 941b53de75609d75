#pragma once

// The options that commands share: for each group its rows of the option table, and what reads them.

#include <cstdint>
#include <optional>
#include <string>

#include "arguments.hpp"
#include "command.hpp"
#include "randlat/execution.hpp"
#include "randlat/index_set.hpp"
#include "randlat/recipe.hpp"
#include "randlat/space.hpp"
#include "report.hpp"

namespace randlat::api {

/// A list on the command line, or in a file, whose length is the dimension.
struct ListLength {
  /// The option or the file, for a message.
  std::string source;
  std::size_t length;
};

/// --dim, --alpha, --weights, --squared-weights.
Options space_options();
std::optional<std::size_t> read_dimension(const Arguments& arguments);
/// That of a command line without these options.
Space default_space();
std::optional<Rational> read_alpha(const Arguments& arguments);
/// Whichever of the two was given.
std::string weights_option_name(const Arguments& arguments);
std::optional<Weights> read_weights(const Arguments& arguments);
/// The dimension is that of `list`, --dim and a list of weights, which must agree; without any, 2.
Space read_space(const Arguments& arguments, const std::optional<ListLength>& list = {});

/// --max-points, --modulus.
Options point_count_options();
PointCount read_point_count(const Arguments& arguments);
/// Any N within the limits, prime or not.
std::optional<Residue> read_modulus(const Arguments& arguments);

/// --tau, --greedy, --criterion.
Options selection_options();
Option criterion_option();
std::optional<Criterion> read_criterion(const Arguments& arguments);
Selection read_selection(const Arguments& arguments, const Selection& fallback = Selection::randomized());

/// --seed. Without it, a fresh seed, which the command must show.
Option seed_option();
std::uint64_t read_seed(const Arguments& arguments);

/// The point count, the selection, --seed and --replicate.
Options recipe_options();
Recipe read_recipe(const Arguments& arguments);

/// --index-set.
Option index_set_option();
IndexRule read_index_rule(const Arguments& arguments);
/// `paper`, `distinct` or T.
std::string to_text(const IndexRule& rule);

enum class Engine { fast, reference };

/// --engine, --digits.
Options engine_options();
Option engine_option();
Option digits_option();
/// Refuses --digits with the fast engine.
Engine read_engine(const Arguments& arguments, Engine fallback = Engine::fast);
int read_digits(const Arguments& arguments);

/// --threads, --json.
Options common_options();
/// 0 for all cores.
int read_threads(const Arguments& arguments);
/// The threads, and on a terminal a progress bar with this label, from now on.
Execution read_execution(const Arguments& arguments, std::string label);

/// -o, also spelled --output.
Option output_option(std::string help, std::string value = "FILE");

/// Adds `dim`, `alpha` and `weights` or `squared_weights`.
void report_space(Report& report, const Space& space);
/// Adds `tau` or `greedy`, and `criterion`.
void report_selection(Report& report, const Selection& selection);

}  // namespace randlat::api
