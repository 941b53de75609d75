#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

namespace randlat::api {

using IndexRange = std::pair<std::int64_t, std::int64_t>;

/// `a:b` with 0 ≤ a ≤ b ≤ count. An end that is left out is 0 or count.
IndexRange parse_index_range(std::string_view text, std::int64_t count);

}  // namespace randlat::api
