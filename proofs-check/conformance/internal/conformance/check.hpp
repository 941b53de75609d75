#pragma once

// What judging another implementation gives.

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace randlat::conformance {

enum class Result { holds, fails, missing, undecided, skipped };

std::string to_text(Result result);

/// A usual mistake that would explain a difference.
struct Mistake {
  /// One of the names in docs/verifying.md.
  std::string name;
  std::string explanation;
};

struct Check {
  /// `design`, `model`, or the kind of a case.
  std::string group;
  std::string id;
  Result result = Result::holds;
  /// What differs first and by how much. If the check holds: a note, or nothing.
  std::string message{};  // NOLINT(readability-redundant-member-init): lets short initialisers pass -Wextra
  std::optional<Mistake> mistake = std::nullopt;
};

/// `fails` if a check fails or is missing, or if none was made; else `undecided` if one is; else `holds`.
Result verdict_of(std::span<const Check> checks);

std::string checks_as_junit(std::span<const Check> checks);

}  // namespace randlat::conformance
