#pragma once

// For each kind of case: which slips show in it, and whether they give an answer.

#include <span>
#include <string_view>
#include <vector>

#include "conformance/kinds.hpp"
#include "diagnosis/explanation.hpp"

namespace randlat::conformance {

/// The values must outlive an Imitation that is made from them.
struct AnsweredCase {
  const CaseKind& kind;
  JsonNode input;
  JsonNode expected;
  JsonNode answer;
};

struct PipelineStep {
  std::string_view kind;
  /// The earlier kinds whose results it uses.
  std::vector<std::string_view> rests_on;
  std::vector<Part> parts;
  /// Throws for an answer of the wrong shape.
  Imitation (*imitate)(const AnsweredCase&);
};

/// Every kind, each after those that it rests on.
std::span<const PipelineStep> pipeline();

}  // namespace randlat::conformance
