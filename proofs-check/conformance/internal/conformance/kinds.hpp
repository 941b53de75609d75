#pragma once

// The kinds of case in the conformance vectors, and the reference's answer to each.

#include <span>
#include <string_view>

#include "conformance/numbers.hpp"

namespace randlat::conformance {

struct CaseKind {
  std::string_view name;
  /// For the vectors: the input, the answer and the formula.
  std::string_view description;
  /// Unless a case has its own.
  Tolerance tolerance;
  JsonValue (*solve)(const JsonNode& input);
};

std::span<const CaseKind> case_kinds();

/// Throws, listing the names, if there is no such kind.
const CaseKind& find_kind(std::string_view name);

}  // namespace randlat::conformance
