#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "conformance/design_checks.hpp"
#include "conformance/instance.hpp"
#include "conformance/ranks.hpp"
#include "core/excerpt.hpp"
#include "core/files/design_file.hpp"
#include "core/limits.hpp"
#include "diagnosis/rounding.hpp"
#include "judging/cut.hpp"
#include "judging/questions.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::conformance {
namespace {

/// An answer that differs from the reference's.
struct Discrepancy {
  const JsonNode& input;
  const JsonNode& answer;
  const JsonNode& expected;
  const Tolerance& tolerance;
  Level level;
  std::string message;

  Check failure(std::optional<Mistake> mistake = std::nullopt) const {
    return {"", "", Result::fails, message, std::move(mistake)};
  }

  /// For an answer that Algorithm 3.1 gives if ties at the cut go another way.
  Check other_side_of_tie() const {
    if (level == Level::doubles)
      return {"", "", Result::holds, "a tie at the cut goes another way than in randlat"};
    return failure(Mistake{"tie-order",
                           "ties in another order: at the cut the smaller value goes first; the level double "
                           "lets either side pass"});
  }
};

std::optional<Mistake> only_precision(std::optional<Mistake> mistake) {
  return mistake && mistake->name == "precision" ? mistake : std::nullopt;
}

Check judge_criterion(const Discrepancy& found) {
  const Space space = files::space_from_json(found.input, files::lattice_from_json(found.input).dimension());
  const JsonValue& stated = found.expected.value().children[0];
  const Rational right = *number_of(stated);
  const std::optional<Rational> given = number_of(found.answer.at(stated.key).value());
  if (right != 0 && !to_wide_double(reference::Interval(right, 64)).fits_double()) {
    return found.failure(Mistake{"precision", "the value is outside the range of doubles"});
  }
  if (!given) return found.failure();
  return found.failure(
      find_lost_precision({*given - right, 64}, rounding_in_doubles(space, {right, 64}), "the error"));
}

Check judge_candidates(Discrepancy found) {
  const Lattice prefix = files::lattice_from_json(found.input);
  const std::vector<Residue> expected = integers_of(found.expected.at("candidates"), 1, prefix.modulus() - 1);
  std::vector<Residue> given = integers_of(found.answer.at("candidates"), 1, prefix.modulus() - 1);
  std::ranges::sort(given);
  if (given == expected) return {"", "", Result::holds, "the right set, not in ascending order"};
  if (const auto twice = std::ranges::adjacent_find(given); twice != given.end()) {
    return {"", "", Result::fails, fmt::format("{} occurs twice", *twice)};
  }
  std::vector<Residue> misplaced;
  std::ranges::set_difference(expected, given, std::back_inserter(misplaced));
  const std::size_t lacking = misplaced.size();
  std::ranges::set_difference(given, expected, std::back_inserter(misplaced));
  found.message = fmt::format("{} {}; in all, {} of {} are missing and {} do not belong", misplaced[0],
                              lacking == 0 ? "does not belong" : "is missing", lacking, expected.size(),
                              misplaced.size() - lacking);
  if (given.size() != expected.size()) return found.failure();
  const Space space = candidates_space(found.input);
  const Selection selection = input_selection(found.input);
  if (exact_cuts(space, selection)(prefix.modulus(), prefix.z()).allows(given))
    return found.other_side_of_tie();
  return found.failure(only_precision(explain_misplaced(space, prefix, selection, misplaced)));
}

Check judge_design(Discrepancy found) {
  const Design expected(input_space(found.input), files::lattice_from_json(found.expected),
                        reals_of(found.expected.at("shift")), files::recipe_from_json(found.input));
  const Draw given = draw_of(found.answer);
  // The difference may be within ours and beyond a tolerance of the user's own.
  found.message = draw_difference(expected, given).value_or(found.message);
  if (given.modulus != expected.lattice().modulus() || given.z.size() != expected.lattice().dimension() ||
      given.z == expected.lattice().z()) {
    return found.failure();
  }
  const Recipe& recipe = *expected.recipe();
  const double shift_error = to_double(reference::Interval(found.tolerance.allowed_at(1), 64));
  if (stream_gives(recipe, exact_cuts(expected.space(), recipe.selection), given, shift_error)) {
    return found.other_side_of_tie();
  }
  return found.failure(found.message.starts_with("z_")
                           ? only_precision(explain_first_difference(expected, given.z))
                           : std::nullopt);
}

/// Within the tolerance on the circle: a coordinate next to 1 may come out as 0.
Check judge_points(const Discrepancy& found) {
  const std::size_t dimension = files::lattice_from_json(found.input).dimension();
  const auto are_close = [&](double x, double y) {
    return x >= 0 && x < 1 &&
           Rational(std::abs(std::remainder(x - y, 1.0))) <= found.tolerance.allowed_at(Rational(y));
  };
  const bool agree = std::ranges::equal(points_of(found.answer.at("points"), dimension),
                                        points_of(found.expected.at("points"), dimension),
                                        [&](const std::vector<double>& x, const std::vector<double>& y) {
                                          return std::ranges::equal(x, y, are_close);
                                        });
  return agree ? Check() : found.failure();
}

Check judge_index_set(const Discrepancy& found) {
  const std::size_t dimension = input_space(found.input).dimension();
  return judge_frequencies(frequencies_of(found.expected.at("frequencies"), dimension),
                           frequencies_of(found.answer.at("frequencies"), dimension), dimension);
}

Check judge_omega(const Discrepancy& found) {
  const Rational given = found.answer.at("omega").rational();
  const auto [least, most] =
      omega_range(reference::primes(input_max_points(found.input)),
                  exact_cuts(input_space(found.input), input_selection(found.input)),
                  integers_of(found.input.at("ell"), -limits::max_modulus, limits::max_modulus));
  return least < most && found.tolerance.admits_between(given, least, most) ? found.other_side_of_tie()
                                                                            : found.failure();
}

Check judge_discrepancy(std::string_view kind, const Discrepancy& found) {
  if (kind == "criterion") return judge_criterion(found);
  if (kind == "candidates") return judge_candidates(found);
  if (kind == "design") return judge_design(found);
  if (kind == "points") return judge_points(found);
  if (kind == "index_set") return judge_index_set(found);
  return kind == "omega" ? judge_omega(found) : found.failure();
}

Check judge_answer(const Question& question, const JsonValue& expected, const JsonNode& answer, Level level) {
  const std::optional<std::string> difference =
      first_difference(expected, answer.value(), question.tolerance);
  if (!difference) return {};
  try {
    return judge_discrepancy(question.kind->name,
                             {question.input, answer, question.input.with_value(expected), question.tolerance,
                              level, *difference});
  } catch (const Error& error) {
    if (error.kind() == Error::Kind::undecided && level == Level::doubles) throw;
    return {"", "", Result::fails, *difference};  // too far from the right shape to say more
  }
}

/// Fails an answer that has another key in place of a right one, and blames the key if all else is right.
std::optional<Check> judge_spelling(const Question& question, const JsonValue& expected, Level level) {
  std::vector<std::string_view> keys;
  keys.reserve(expected.children.size());
  for (const JsonValue& member : expected.children) keys.emplace_back(member.key);
  JsonValue respelt = question.answer->value();
  std::string message;
  for (const std::string_view key : keys) {
    if (std::ranges::count(respelt.children, key, &JsonValue::key) > 0) continue;
    const std::optional<std::string> stray = misspelling_of(key, respelt, keys);
    if (!stray) continue;
    std::ranges::find(respelt.children, *stray, &JsonValue::key)->key = key;
    if (!message.empty()) continue;
    message = fmt::format("{0} is missing: {1} is no key of this answer, and the nearest is '{0}'", key,
                          excerpt(*stray));
  }
  if (message.empty()) return std::nullopt;
  const Check rest = judge_answer(question, expected, question.answer->with_value(respelt), level);
  if (rest.result != Result::holds && !rest.mistake) return Check{"", "", Result::fails, message};
  return Check{"", "", Result::fails, message, Mistake{"key", message.substr(message.find(": ") + 2)}};
}

std::string detail_line(std::string_view title, const JsonValue& value) {
  constexpr std::size_t longest = 20000;
  const std::string text = write_json(value);
  return fmt::format("{}: {}{}", title, text.substr(0, longest), text.size() > longest ? " ..." : "");
}

Ruling judge_in_scope(const Question& question, Level level) {
  Ruling ruling{{}, question.kind->solve(question.input)};
  const std::optional<Check> misspelt = judge_spelling(question, ruling.expected, level);
  ruling.check = misspelt ? *misspelt : judge_answer(question, ruling.expected, *question.answer, level);
  if (ruling.check.result == Result::fails) {
    ruling.check.details =
        fmt::format("{}\n{}\n{}", detail_line("input", question.input.value()),
                    detail_line("expected", ruling.expected), detail_line("given", question.answer->value()));
  }
  return ruling;
}

}  // namespace

Ruling judge_case(const Question& question, const Scope& scope) {
  Ruling ruling;
  if (!scope.covers(*question.kind, question.level)) {
    ruling.check = {"", "", Result::skipped, "outside the level or the kinds that were asked for"};
  } else if (!question.answer) {
    ruling.check = {"", "", Result::missing, question.why_missing};
  } else {
    try {
      ruling = judge_in_scope(question, scope.level);
    } catch (const Error& error) {
      if (error.kind() != Error::Kind::undecided) {
        throw Error(fmt::format("case {}: {}", excerpt(question.id), error.what()));
      }
      ruling.check = {"", "", Result::undecided, error.what()};
    }
  }
  ruling.check.group = question.kind->name;
  ruling.check.id = question.id;
  return ruling;
}

}  // namespace randlat::conformance
