#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/files/input_file.hpp"
#include "randlat/domain.hpp"

namespace randlat::files {

struct DomainRow {
  /// Empty if the file gives none.
  std::string name;
  /// A number as C writes it, or a formula.
  std::string low;
  std::string high;
  /// If the file has a column for it.
  std::optional<Basis> basis;
  /// For messages.
  std::size_t line = 0;
};

/// Rows of name, low and high, or of the two ends alone. A header may put the columns in any order and add
/// others. At least one row.
std::vector<DomainRow> read_domain_rows(const InputFile& file);

}  // namespace randlat::files
