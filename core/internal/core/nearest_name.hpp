#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace randlat {

/// The name that a misspelt word most likely stands for, if one is near: within one slip of the keys for
/// every three characters, or the only one that starts with the word. Case, and `-` against `_`, do not
/// count.
std::optional<std::string_view> nearest_name(std::string_view word, std::span<const std::string_view> names);

}  // namespace randlat
