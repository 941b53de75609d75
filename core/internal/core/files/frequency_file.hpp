#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "core/files/input_file.hpp"

namespace randlat::files {

struct FrequencyRows {
  std::size_t dimension;
  /// Row after row. They may not all be integers.
  std::vector<double> entries;
};

/// Frequencies, read as points are. Without a dimension, every column but an index is a coordinate.
FrequencyRows read_frequency_rows(const InputFile& file, std::optional<std::size_t> dimension);

}  // namespace randlat::files
