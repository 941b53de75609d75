#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/files/columns.hpp"
#include "core/stop.hpp"
#include "files/values/point_check.hpp"

namespace randlat::files {

std::optional<std::vector<std::size_t>> positions_by_points(std::span<const double> entries,
                                                            std::size_t width,
                                                            std::span<const std::size_t> columns,
                                                            const Design& design, PointOrder order) {
  std::vector<std::size_t> all(columns.size());
  std::iota(all.begin(), all.end(), 0);
  const auto of_first_rows = [&](std::size_t rows) -> std::optional<Places> {
    Table table;
    table.columns = columns.size();
    table.allows_failed_runs = true;  // so the later rows may be missing
    for (std::size_t row = 0; row < rows; ++row) {
      check_stop_at(row);
      for (const std::size_t column : columns) table.entries.push_back(entries[row * width + column]);
    }
    if (!std::ranges::all_of(table.entries, [](double x) { return std::isfinite(x); })) return std::nullopt;
    const PointCheck points(table, all, design, order, {});
    return points.is_complete() && points.is_in_box() ? std::optional(points.found_places()) : std::nullopt;
  };
  const std::size_t rows = entries.size() / width;
  // Other outputs are told from points by a few rows.
  for (std::size_t few = 16; few < rows / 16; few *= 16) {
    if (!of_first_rows(few)) return std::nullopt;
  }
  return of_first_rows(rows);
}

}  // namespace randlat::files
