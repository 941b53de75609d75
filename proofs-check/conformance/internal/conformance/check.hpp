#pragma once

// What is done with the checks of a run.

#include <optional>
#include <span>
#include <string>

#include "randlat/conformance.hpp"

namespace randlat::conformance {

std::string to_text(Result result);

/// `fails` if a check fails or is missing, or if none was made; else `undecided` if one is; else `holds`.
Result verdict_of(std::span<const Check> checks);

/// Several mistakes as one, such as `alpha-and-weights`. Nothing for none.
std::optional<Mistake> joined(std::span<const Mistake> mistakes);

std::string checks_as_junit(std::span<const Check> checks);

}  // namespace randlat::conformance
