#include "judge_case.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "conformance/coefficients.hpp"
#include "conformance/design_checks.hpp"
#include "conformance/instance.hpp"
#include "conformance/ranks.hpp"
#include "core/files/design_file.hpp"
#include "core/files/model_file.hpp"
#include "mistakes.hpp"

namespace randlat::conformance {
namespace {

/// An answer that differs from the reference's.
struct Discrepancy {
  const CaseKind& kind;
  const JsonNode& input;
  const JsonNode& answer;
  const JsonNode& expected;
  const Tolerance& tolerance;
  std::string message;

  Check failure(std::optional<Mistake> mistake) const {
    return {"", "", Result::fails, message, std::move(mistake)};
  }

  std::optional<Mistake> misread(const Space& space) const {
    return find_misread_space(space, [&](const Space& used) {
      const JsonValue other = with_space(input.value(), used);
      return !first_difference(kind.solve(input.with_value(other)), answer.value(), tolerance);
    });
  }
};

std::optional<Mistake> explain_criterion(const Discrepancy& found) {
  const Lattice lattice = files::lattice_from_json(found.input);
  const Space space = files::space_from_json(found.input, lattice.dimension());
  const JsonValue& stated = found.expected.value().children[0];
  const Rational right = *number_of(stated);
  const std::optional<Rational> given = number_of(found.answer.at(stated.key).value());
  if (right != 0 && !to_wide_double(reference::Interval(right, 64)).fits_double()) {
    return Mistake{"precision", "the value is outside the range of doubles"};
  }
  if (!given) return std::nullopt;
  const auto agree = [&](const Rational& x, const Rational& y) {
    return abs(x - y) <= 2 * found.tolerance.allowed_at(y);
  };
  if (agree(*given * *given, right)) return Mistake{"square", "it is the root: the answer is the square"};
  const bool integration = files::criterion_from_json(found.input) == Criterion::integration;
  const Criterion other = integration ? Criterion::approximation : Criterion::integration;
  if (agree(*given, lower_rational(reference::criterion(space, lattice, other).interval()))) {
    return Mistake{"criterion", integration ? "it is R^2, not e^2" : "it is e^2, not R^2"};
  }
  if (std::optional<Mistake> mistake = found.misread(space)) return mistake;
  return find_lost_precision({*given - right, 64}, rounding_in_doubles(space, {right, 64}), "the error");
}

Check judge_candidates(const Discrepancy& found) {
  const Lattice prefix = files::lattice_from_json(found.input);
  const std::vector<Residue> expected = integers_of(found.expected.at("candidates"), 1, prefix.modulus() - 1);
  std::vector<Residue> given = integers_of(found.answer.at("candidates"), 1, prefix.modulus() - 1);
  std::ranges::sort(given);
  if (given == expected) return {"", "", Result::holds, "the right set, not in ascending order"};
  if (const auto twice = std::ranges::adjacent_find(given); twice != given.end()) {
    return {"", "", Result::fails, fmt::format("{} occurs twice", *twice)};
  }
  std::vector<Residue> lacking;
  std::vector<Residue> extra;
  std::ranges::set_difference(expected, given, std::back_inserter(lacking));
  std::ranges::set_difference(given, expected, std::back_inserter(extra));
  return {
      "", "", Result::fails,
      fmt::format("{} {}; in all, {} of {} are missing and {} do not belong",
                  lacking.empty() ? extra[0] : lacking[0], lacking.empty() ? "does not belong" : "is missing",
                  lacking.size(), expected.size(), extra.size()),
      explain_candidates(files::space_from_json(found.input, prefix.dimension() + 1), prefix,
                         input_selection(found.input), expected, given)};
}

Check judge_design(const Discrepancy& found) {
  const Design expected(input_space(found.input), files::lattice_from_json(found.expected),
                        reals_of(found.expected.at("shift")), files::recipe_from_json(found.input));
  const Check check =
      compare_draw(expected, files::lattice_from_json(found.answer), reals_of(found.answer.at("shift")));
  return check.result == Result::holds ? found.failure(std::nullopt)
                                       : check;  // a tolerance of the user's own
}

Check judge_index_set(const Discrepancy& found) {
  const Design design = index_set_design(found.input);
  return check_index_set(design, files::index_rule_from_json(found.input),
                         frequencies_of(found.answer.at("frequencies"), design.space().dimension()));
}

std::optional<Mistake> explain_coefficient_list(const Discrepancy& found) {
  std::vector<std::complex<double>> given;
  for (const JsonNode& item : found.answer.at("coefficients").items()) {
    const std::vector<double> parts = reals_of(item);
    if (parts.size() != 2) item.fail("expected [re, im]");
    given.emplace_back(parts[0], parts[1]);
  }
  const Design design = sampling_design(found.input);
  return check_coefficients(design, reals_of(found.input.at("values")),
                            frequencies_of(found.input.at("frequencies"), design.lattice().dimension()),
                            given, 0)
      .mistake;
}

Check judge_discrepancy(const Discrepancy& found) {
  const std::string_view name = found.kind.name;
  if (name == "candidates") return judge_candidates(found);
  if (name == "design") return judge_design(found);
  if (name == "index_set") return judge_index_set(found);
  if (name == "criterion") return found.failure(explain_criterion(found));
  if (name == "coefficients") return found.failure(explain_coefficient_list(found));
  if (name == "stream" || name == "primes") return found.failure(std::nullopt);
  if (name == "kernel") {
    return found.failure(found.misread(Space(found.input.at("alpha").rational(), Weights(Rational(1)), 1)));
  }
  return found.failure(found.misread(input_space(found.input)));
}

}  // namespace

Check judge_case(const CaseKind& kind, const JsonNode& input, const JsonNode& answer,
                 const Tolerance& tolerance) {
  const JsonValue expected = kind.solve(input);
  const std::optional<std::string> difference = first_difference(expected, answer.value(), tolerance);
  if (!difference) return {};
  try {
    return judge_discrepancy({kind, input, answer, input.with_value(expected), tolerance, *difference});
  } catch (const Error&) {
    return {"", "", Result::fails, *difference};  // too far from the right shape to say more
  }
}

}  // namespace randlat::conformance
