#pragma once

#include <optional>
#include <span>

#include "judging/questions.hpp"

namespace randlat::conformance {

/// Goes down the pipeline and gives each failure the mistakes that explain it, or none. A mistake is named
/// only if it reproduces the answers of a kind, the right ones too, and if no kind that this one rests on
/// fails for an unknown reason. Nothing if no case fails.
std::optional<Diagnosis> diagnose(std::span<const Question> questions, std::span<Ruling> rulings);

}  // namespace randlat::conformance
