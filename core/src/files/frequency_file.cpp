#include "core/files/frequency_file.hpp"

#include <fmt/format.h>

#include <string_view>

#include "core/files/columns.hpp"
#include "files/text/layout.hpp"
#include "files/text/words.hpp"
#include "files/values/coordinate_names.hpp"

namespace randlat::files {
namespace {

/// A name alone makes no index: frequencies are integers too, and may be called h, k, l.
std::size_t count_coordinates(const InputFile& file, const Table& table) {
  if (const std::size_t named = coordinate_columns(table).size(); named > 0) return named;
  if (table.names.size() < 2 || !numbering_by_name(table.name(0))) return table.columns;
  if (table.name(0).empty() || table.counts_rows(0)) return table.columns - 1;
  file.warn(fmt::format(
      "column {} does not count the rows, and was taken as a coordinate: if it is none, give --dim {}",
      table.describe(0), table.columns - 1));
  return table.columns;
}

/// Above integers, nothing tells pandas' header 0, 1, 2, … from a row.
bool starts_like_pandas(const InputFile& file, const Table& table) {
  if (file.is_npy() || table.rows() < 2 || file.contents().find_first_of("[{") != std::string_view::npos)
    return false;
  const std::optional<Line> first = Lines(file.contents()).next();
  return first && table.names.empty() &&
         are_numbered(split(first->text, find_separator(file, Content::coordinates)), 0);
}

}  // namespace

FrequencyRows read_frequency_rows(const InputFile& file, std::optional<std::size_t> dimension) {
  Table table = read_table(file, Content::coordinates);
  const std::size_t width = dimension ? *dimension : count_coordinates(file, table);
  FrequencyRows rows{width, read_points(file, width)};
  // Where the table has the mark already, the reader of points has spoken.
  table.may_have_numbered_header = !table.may_have_numbered_header && starts_like_pandas(file, table);
  warn_of_numbered_header(file, table);
  return rows;
}

}  // namespace randlat::files
