#pragma once

// Which points have a row, in a file that lacks those of failed runs.

#include <optional>
#include <vector>

#include "core/files/input_file.hpp"
#include "core/files/table.hpp"
#include "files/values/row_order.hpp"

namespace randlat::files {

/// By an index or labels that skip the missing rows. Nothing if no key can tell; throws if one is in doubt.
std::optional<Places> places_by_gaps(const InputFile& file, const Table& table,
                                     const std::vector<RowKey>& keys, const Slots& slots);

/// By empty lines among the rows, if there is just one for each row that is missing; with a warning.
std::optional<Places> places_by_empty_lines(const InputFile& file, const Table& table, const Slots& slots);

}  // namespace randlat::files
