#include "options/recipe.hpp"

#include <algorithm>

#include "api/call.hpp"

#include "core/excerpt.hpp"
#include "core/files/design_file.hpp"
#include "core/limits.hpp"
#include "core/prime_power.hpp"

namespace randlat::api {

std::optional<Residue> read_modulus(const Option& modulus) { return modulus.integer(2, limits::max_modulus); }

PointCount read_point_count(const PointCountOptions& options) {
  exclusive(options.max_points, options.modulus);
  if (const auto modulus = read_modulus(options.modulus)) {
    return blame("--modulus", [&] { return PointCount::exactly(*modulus); });
  }
  if (const auto most = options.max_points.integer(2, limits::max_modulus)) return PointCount::at_most(*most);
  throw Error("the number of points is missing: give --max-points M, such as --max-points 4096");
}

std::optional<Criterion> read_criterion(const Option& criterion) {
  const auto word = criterion.choice({"approximation", "integration"});
  if (!word) return std::nullopt;
  return *word == "integration" ? Criterion::integration : Criterion::approximation;
}

Selection read_selection(const SelectionOptions& options, const Selection& fallback) {
  exclusive(options.tau, options.greedy);
  const Criterion criterion = read_criterion(options.criterion).value_or(fallback.criterion());
  const std::optional<Rational> tau = options.tau.given() ? options.tau.rational() : fallback.tau();
  if (options.greedy.given() || !tau) return Selection::greedy(criterion);
  return blame("--tau", [&] { return Selection::randomized(*tau, criterion); });
}

Selection read_embedding(const Option& min_modulus, const Selection& selection, Residue modulus,
                         std::optional<Residue> fallback) {
  if (fallback) fallback = std::min(*fallback, modulus);
  const std::optional<Residue> least = min_modulus.given() ? read_modulus(min_modulus) : fallback;
  if (!least) return selection;
  blame(min_modulus.name, [&] { return embedded_moduli(least, modulus); });
  return selection.embedded_from(*least);
}

std::uint64_t read_seed(const Option& seed) { return seed.given() ? *seed.unsigned64() : fresh_seed(); }

Recipe read_recipe(const RecipeOptions& options) {
  const PointCount points = read_point_count(options.points);
  if (points.is_random() && options.min_modulus.given()) {
    throw Error("--min-modulus needs --modulus, such as 2^20: --max-points draws a prime");
  }
  return {points, read_embedding(options.min_modulus, read_selection(options.selection), points.max_points()),
          read_seed(options.seed), options.replicate.unsigned64().value_or(0)};
}

IndexRule parse_index_rule(const std::string& text) {
  if (text == "paper") return IndexRule::paper();
  if (text == "distinct") return IndexRule::distinct();
  if (text == "adaptive") return IndexRule::adaptive();
  if (text.find_first_of("0123456789") == std::string::npos)
    throw Error(excerpt(text) + " is not paper, distinct, adaptive or a number T");
  return IndexRule::up_to(parse_rational(text));
}

IndexRule read_index_rule(const Option& index_set) {
  if (index_set.text() == "adaptive") {
    throw Error(
        "--index-set adaptive chooses terms from a function's values, so it is for approx, construct and fit "
        "alone: give paper or a number T");
  }
  return index_set.parsed(parse_index_rule).value_or(IndexRule::paper());
}

std::string to_text(const IndexRule& rule) { return files::index_rule_text(rule); }

std::string_view criterion_key(Criterion criterion) {
  return criterion == Criterion::integration ? "e_squared" : "r_squared";
}

void report_point_count(Report& report, const PointCount& points) {
  report.integer(points.is_random() ? "max_points" : "modulus", points.max_points());
}

void report_selection(Report& report, const Selection& selection, bool shows_criterion) {
  if (selection.min_modulus()) report.integer("min_modulus", *selection.min_modulus());
  if (selection.tau()) {
    report.rational("tau", *selection.tau());
  } else {
    report.flag("greedy", true);
  }
  report.text("criterion", selection.criterion() == Criterion::integration ? "integration" : "approximation");
  if (!shows_criterion) report.unshown();
}

}  // namespace randlat::api
