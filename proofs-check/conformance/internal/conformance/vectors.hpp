#pragma once

// The file of conformance vectors, and files of answers in its schema (tests/vectors/schema.json).

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/catalogue.hpp"
#include "conformance/check.hpp"
#include "randlat/execution.hpp"

namespace randlat::conformance {

inline constexpr std::string_view vectors_format = "randlat-vectors";
inline constexpr int vectors_version = 1;

/// Every case with the reference's answer under `expected`.
std::string vectors_text(const Execution& execution = {});

/// The cases to judge. The others are skipped.
struct Scope {
  /// And those below it.
  Level level = Level::exact;
  /// All if empty.
  std::vector<const CaseKind*> kinds;
};

struct AnswerFindings {
  std::vector<Check> checks;
  /// The highest level up to which the vectors in scope all hold. Nothing for a file of own cases alone.
  std::optional<Level> level_met;
  bool answers_vectors = false;
};

/// Judges each `answer` by the reference, never by an `expected` in the file. A case with the id of a vector
/// has that vector's input and tolerance, and once there is one such case, every vector needs an answer.
AnswerFindings check_answers(const files::JsonFile& file, const Scope& scope,
                             const Execution& execution = {});

}  // namespace randlat::conformance
