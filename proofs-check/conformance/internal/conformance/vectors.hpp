#pragma once

// The file of conformance vectors, and files of answers in its schema (tests/vectors/schema.json).

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/catalogue.hpp"
#include "conformance/check.hpp"
#include "randlat/execution.hpp"

namespace randlat::conformance {

inline constexpr std::string_view vectors_format = "randlat-vectors";
/// The newest. A file of the basic set alone has version 1.
inline constexpr int vectors_version = 2;

/// The cases to write or to judge.
struct Scope {
  /// And those below it.
  Level level = Level::exact;
  // NOLINTBEGIN(readability-redundant-member-init): lets short initialisers pass -Wextra
  /// All if empty.
  std::vector<const CaseKind*> kinds{};
  /// If empty: the basic set to write, and to judge, the sets that the file has a case of.
  std::vector<VectorSet> sets{};
  // NOLINTEND(readability-redundant-member-init)

  bool covers(const CaseKind& kind, Level of_case) const;
};

struct VectorFile {
  /// The cases in scope, with the reference's answer under `expected`.
  std::string text;
  std::size_t cases = 0;
};

VectorFile vector_file(const Scope& scope = {}, const Execution& execution = {});

struct AnswerFindings {
  std::vector<Check> checks;
  /// The highest level up to which the vectors in scope all hold. Nothing for a file of own cases alone.
  std::optional<Level> level_met;
  bool answers_vectors = false;
  std::optional<Diagnosis> diagnosis = std::nullopt;
};

/// Judges each `answer` by the reference, never by an `expected` in the file. A case with the id of a vector
/// has that vector's input and tolerance, and once there is one such case, every vector of its set needs an
/// answer. Those of another kind or level than the scope's are skipped.
AnswerFindings check_answers(const files::JsonFile& file, const Scope& scope,
                             const Execution& execution = {});

}  // namespace randlat::conformance
