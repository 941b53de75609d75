#pragma once

#include <optional>

#include "api/commands/verify.hpp"
#include "conformance/design_checks.hpp"
#include "core/files/json_file.hpp"
#include "options/design.hpp"

namespace randlat::api {

/// `record` has whichever keys of a design file came with the lattice.
conformance::DesignClaim read_design_claim(Call& call, const DesignClaimOptions& options, GivenLattice given,
                                           const std::optional<files::JsonNode>& record);

}  // namespace randlat::api
