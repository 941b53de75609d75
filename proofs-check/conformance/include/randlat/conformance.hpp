#pragma once

// Judges another implementation of the algorithm, from within any test framework (docs/verifying.md).

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "randlat/design.hpp"
#include "randlat/error.hpp"
#include "randlat/execution.hpp"

namespace randlat::conformance {

/// What a port needs to get a case right.
enum class Level {
  doubles,  ///< doubles for reals, and exact integers and fractions; either side of a tie at the cut passes
  exact,    ///< more precision or range than that
};

enum class Result { holds, fails, missing, undecided, skipped, not_applicable };

/// A usual mistake that explains a difference.
struct Mistake {
  /// One of the names in docs/verifying.md.
  std::string name;
  std::string explanation;
};

struct Check {
  /// `design`, `model`, `law`, or the kind of a case.
  std::string group;
  std::string id;
  Result result = Result::holds;
  // NOLINTBEGIN(readability-redundant-member-init): lets short initialisers pass -Wextra
  /// What differs first and by how much. If the check holds: a note, or nothing.
  std::string message{};
  std::optional<Mistake> mistake = std::nullopt;
  /// Of a case that fails: its input, the expected and the given answer, each on a line.
  std::string details{};
  // NOLINTEND(readability-redundant-member-init)
};

/// Where to start when cases fail.
struct Diagnosis {
  /// The one that explains the most failures and contradicts no pass. Nothing if no known mistake does.
  std::optional<Mistake> mistake;
  /// The first kind in the pipeline where it shows, and the id of the smallest case there.
  std::string kind;
  std::string smallest_case;
  std::size_t explained = 0;
  std::size_t failures = 0;
};

struct Findings {
  /// `holds`, `fails` or `undecided`.
  Result verdict = Result::fails;
  std::vector<Check> checks;
  std::optional<Diagnosis> diagnosis;
};

/// A case. One of your own needs only the first three members.
struct Vector {
  std::string id;
  std::string kind;
  /// A JSON object, as is `expected`.
  std::string input;
  std::string expected{};  // NOLINT(readability-redundant-member-init): as above
  Level level = Level::doubles;
};

/// The cases of `basic`, `pipeline`, `extended` or `all`, with the reference's answers.
std::vector<Vector> vectors(std::string_view set = "basic", const Execution& execution = {});

/// Judges a JSON object shaped like `expected`, by the reference. A case above the level is skipped.
Check judge(const Vector& vector, std::string_view answer, Level level = Level::exact);

/// The same with one answer for each case, and a diagnosis from them all. An empty answer is missing.
Findings judge(std::span<const Vector> cases, std::span<const std::string> answers,
               Level level = Level::exact, const Execution& execution = {});

/// One result of a port's construction. Unlike a Design, it may be impossible.
struct Draw {
  Residue modulus = 0;
  std::vector<Residue> z;
  std::vector<double> shift;
};

inline constexpr double default_false_alarm = 1e-6;

/// Whether the draws, in this order, are independent and have the law of Algorithm 3.1. A right port fails
/// with a probability of at most `false_alarm`. With too few draws the verdict is `undecided`.
Findings judge_draws(const Space& space, const PointCount& points, const Selection& selection,
                     std::span<const Draw> draws, double false_alarm = default_false_alarm,
                     const Execution& execution = {});

}  // namespace randlat::conformance
