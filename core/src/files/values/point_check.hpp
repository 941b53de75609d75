#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/files/input_file.hpp"
#include "core/files/table.hpp"
#include "core/point_positions.hpp"
#include "files/values/row_order.hpp"
#include "randlat/design.hpp"

namespace randlat::files {

/// d columns of a table, held against a design's points to the digits that they were saved with.
class PointCheck {
 public:
  /// Finds the point of each row: by one of the keys or by the file's order where all rows bear that out, and
  /// else as the nearest. Requires finite entries. Cost: O(dN), and O(1 + tolerance·N) a row for the nearest.
  PointCheck(const Table& table, std::vector<std::size_t> columns, const Design& design, PointOrder order,
             const std::vector<RowKey>& keys);

  const std::vector<std::size_t>& columns() const { return columns_; }
  /// Whether the rows are the design's points, each once.
  bool is_complete() const { return distinct_ == table_->rows() && distinct_ == count(); }
  /// Whether most are, or the rows step as the lattice does.
  bool resembles_design() const;
  bool is_in_unit_cube() const;

  /// The position of each row. Throws unless they are complete; the message tells a missing row from another
  /// shift or lattice, and ends in `advice` for those.
  Places places(const InputFile& file, const Slots& slots, const std::string& advice) const;

 private:
  std::size_t count() const { return static_cast<std::size_t>(design_->lattice().modulus()); }
  double coordinate(Residue k, std::size_t j) const;
  /// The largest over the coordinates, or the first that is past the tolerance.
  double distance(std::size_t row, Residue k) const;
  bool bears_out(const Places& places) const;
  void find_nearest_points();
  bool has_lattice_steps() const;

  const Table* table_;
  std::vector<std::size_t> columns_;
  const Design* design_;
  PointPositions k_at_;
  double tolerance_;
  Places places_;
  std::size_t distinct_ = 0;
  /// The first row that is no point.
  std::optional<std::size_t> stray_;
};

}  // namespace randlat::files
