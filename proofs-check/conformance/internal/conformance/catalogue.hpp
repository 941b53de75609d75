#pragma once

// The cases of the conformance vectors, without their answers.

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "conformance/kinds.hpp"
#include "randlat/conformance.hpp"

namespace randlat::conformance {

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

/// A set never changes once it is released: a port that passes keeps passing.
enum class VectorSet {
  basic,     ///< the cases of version 1
  pipeline,  ///< points, a model's values, and the way from a function to its error
  extended,  ///< order weights, powers of a prime and embedded lattices
};

inline constexpr std::array every_set{VectorSet::basic, VectorSet::pipeline, VectorSet::extended};

std::string to_text(VectorSet set);
/// The set of this name, or for `all` every one.
std::vector<VectorSet> parse_sets(std::string_view name);

struct CatalogueCase {
  const CaseKind* kind;
  std::string id;
  std::vector<std::string> flags;
  /// The highest of its flags.
  Level level;
  JsonValue input;
};

std::vector<CatalogueCase> catalogue(VectorSet set);

}  // namespace randlat::conformance
