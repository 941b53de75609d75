#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "core/files/output_file.hpp"

namespace randlat::files {

/// Streams a table of doubles that read back to the same bits. The caller commits the file.
class TableWriter {
 public:
  enum class Format {
    csv,  ///< with a header if there are names
    npy,  ///< float64 of shape (rows, columns), or (rows,) when `columns` is `flat`
  };
  /// In place of a number of columns: one value a row.
  static constexpr std::size_t flat = 0;

  /// npy for a name that ends in `.npy`, else csv.
  static Format format_for(const std::filesystem::path& path);

  /// A name that a spreadsheet would take for a formula gets a `'` before it, which the readers pass over.
  TableWriter(OutputFile& file, Format format, std::size_t rows, std::size_t columns,
              std::span<const std::string> names = {});

  /// Whole rows, one after the other.
  void append(std::span<const double> entries);

 private:
  OutputFile& file_;
  Format format_;
  std::size_t columns_;
  bool is_at_start_ = true;
};

}  // namespace randlat::files
