#pragma once

// The cases of the conformance vectors, without their answers.

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/kinds.hpp"

namespace randlat::conformance {

/// What a port needs to get a case right.
enum class Level {
  doubles,  ///< doubles for reals, and exact integers and fractions
  exact,    ///< more precision or range than that
};

/// `double` or `exact`.
std::string to_text(Level level);
Level parse_level(std::string_view name);

/// A trap that a case is for.
struct Flag {
  std::string_view name;
  Level level;
  std::string_view explanation;
};

std::span<const Flag> case_flags();

struct CatalogueCase {
  const CaseKind* kind;
  std::string id;
  std::vector<std::string> flags;
  /// The highest of its flags.
  Level level;
  JsonValue input;
};

/// Fixed for a version of the format: a port that passes keeps passing.
std::vector<CatalogueCase> catalogue();

}  // namespace randlat::conformance
