#pragma once

#include "api/option.hpp"
#include "conformance/vectors.hpp"

namespace randlat::api {

/// --set, --level and --kinds.
conformance::Scope read_scope(const Option& sets, const Option& level, const Option& kinds);

}  // namespace randlat::api
