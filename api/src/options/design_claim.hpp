#pragma once

#include <optional>

#include "api/commands/verify.hpp"
#include "conformance/design_checks.hpp"
#include "conformance/law_checks.hpp"
#include "core/files/json_file.hpp"
#include "options/design.hpp"

namespace randlat::api {

/// `record` has whichever keys of a design file came with the lattice.
conformance::DesignClaim read_design_claim(Call& call, const DesignClaimOptions& options,
                                           const GivenLattice& given,
                                           const std::optional<files::JsonNode>& record);

/// What many draws are held to. `record` is the first of them. Without an M they must all have one N.
conformance::LawClaim read_law_claim(Call& call, const DesignClaimOptions& options,
                                     const conformance::Draws& draws,
                                     const std::optional<files::JsonNode>& record);

}  // namespace randlat::api
