#pragma once

// Cases with a port's answers, from wherever they came.

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "conformance/vectors.hpp"

namespace randlat::conformance {

/// The values behind the nodes must outlive it.
struct Question {
  const CaseKind* kind;
  std::string id;
  Level level;
  Tolerance tolerance;
  JsonNode input;
  std::optional<JsonNode> answer;
  /// Whether it is no vector, and so may come from another program than the next case.
  bool is_own = false;
  std::string why_missing = "there is no answer";
};

/// A case on its own. The only mistakes that it names are `key`, `tie-order` and `precision`.
struct Ruling {
  Check check;
  /// The reference's answer, if the case was judged.
  JsonValue expected;

  bool is_blamed_on(std::string_view name) const { return check.mistake && check.mistake->name == name; }
};

/// Compares an answer with the reference's. An answer of the wrong shape fails; a bad input throws.
Ruling judge_case(const Question& question, const Scope& scope);

/// Judges each case, and then all together.
AnswerFindings judge_questions(std::span<const Question> questions, const Scope& scope,
                               const Execution& execution);

}  // namespace randlat::conformance
