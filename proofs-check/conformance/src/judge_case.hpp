#pragma once

#include "conformance/check.hpp"
#include "conformance/kinds.hpp"

namespace randlat::conformance {

/// Compares an answer with the reference's, and looks for a usual mistake. An answer of the wrong shape
/// fails; a bad input throws. The caller gives the check its group and id.
Check judge_case(const CaseKind& kind, const JsonNode& input, const JsonNode& answer,
                 const Tolerance& tolerance);

}  // namespace randlat::conformance
