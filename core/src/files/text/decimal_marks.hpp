#pragma once

#include <cstddef>
#include <string_view>

#include "core/files/input_file.hpp"

namespace randlat::files {

/// Watches that a file has one decimal mark, and that its commas do not group thousands.
class DecimalMarks {
 public:
  /// The cell is a number, and must outlive this object.
  void see(const InputFile& file, std::string_view cell, std::size_t line);
  void finish(const InputFile& file) const;

 private:
  std::string_view first_;
  std::size_t first_line_ = 0;
  char mark_ = '.';
  bool may_group_thousands_ = true;
};

}  // namespace randlat::files
