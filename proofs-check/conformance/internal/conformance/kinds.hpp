#pragma once

// The kinds of case in the conformance vectors, and the reference's answer to each.

#include <span>
#include <string_view>
#include <vector>

#include "conformance/json_tree.hpp"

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

/// The kind of this name, or for `algorithm` all that need neither the random stream nor the analysis.
std::vector<const CaseKind*> parse_kinds(std::string_view name);

}  // namespace randlat::conformance
