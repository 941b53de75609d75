#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/design_points.hpp"
#include "core/files/input_file.hpp"
#include "core/files/table.hpp"
#include "files/values/row_order.hpp"
#include "randlat/design.hpp"

namespace randlat::files {

/// d columns of a table, held against a design's points to the digits that they were saved with. Distances
/// are shares of a coordinate's range.
class PointCheck {
 public:
  /// Finds the point of each row: by one of the keys or by the file's order where all rows bear that out, and
  /// else as the nearest. Requires finite entries. Cost: O(d) a row, and O(S + tolerance·S·N) for the
  /// nearest.
  PointCheck(const Table& table, std::vector<std::size_t> columns, const Design& design, PointOrder order,
             const std::vector<RowKey>& keys);

  const std::vector<std::size_t>& columns() const { return columns_; }
  /// Whether the rows are points of the design, each once, and all of them unless runs may have failed.
  bool is_complete() const {
    return distinct_ == table_->rows() && (distinct_ == count() || table_->allows_failed_runs);
  }
  /// Whether most are, or the rows step as the lattice does.
  bool resembles_design() const;
  bool is_in_box() const;

  /// The position of each row, if they are complete.
  Places found_places() const { return unless_in_order(places_); }
  /// The same, with its doubts said. Throws unless they are complete; the message tells a missing row from
  /// another shift or lattice, and ends in `advice` for those.
  Places places(const InputFile& file, const Slots& slots, const std::string& advice) const;

 private:
  struct Nearest;
  /// (u, index), sorted.
  using TestColumn = std::vector<std::pair<double, Residue>>;

  std::size_t count() const { return static_cast<std::size_t>(design_->point_count()); }
  /// Of two values of coordinate j; on the circle if that is periodic.
  double gap(double a, double b, std::size_t j) const;
  /// In tolerances: the largest over the coordinates, or the first that is past 1.
  double distance(std::size_t row, Residue index) const;
  bool bears_out(const Places& places) const;
  Nearest nearest_point(std::size_t row, std::size_t j, const TestColumn& test_column,
                        const std::vector<bool>& seen) const;
  void find_nearest_points();
  bool has_lattice_steps() const;

  const Table* table_;
  std::vector<std::size_t> columns_;
  const Design* design_;
  DesignPositions point_at_;
  std::vector<double> tolerances_;
  Places places_;
  std::size_t distinct_ = 0;
  /// The first row that is no point.
  std::optional<std::size_t> stray_;
  /// The first row whose nearest point was taken, and that got another within its digits.
  std::optional<std::size_t> displaced_;
};

}  // namespace randlat::files
