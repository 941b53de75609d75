#pragma once

#include <string>
#include <string_view>

namespace randlat {

/// A user's text for a message: in single quotes, cut to 40 bytes, control characters as '?'.
std::string excerpt(std::string_view text);

}  // namespace randlat
