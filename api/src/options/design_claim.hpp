#pragma once

// What `verify` is to hold a lattice to. The options come first, then the file's parameters, then the
// defaults.

#include <optional>

#include "conformance/design_checks.hpp"
#include "core/files/json_file.hpp"
#include "design_input.hpp"

namespace randlat::api {

/// The design options, the selection options, --max-points, --seed and --replicate.
Options design_claim_options();

/// `record` has whichever keys of a design file came with the lattice.
conformance::DesignClaim read_design_claim(const Arguments& arguments, GivenLattice given,
                                           const std::optional<files::JsonNode>& record);

}  // namespace randlat::api
