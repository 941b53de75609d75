#pragma once

// The one reader of values, points, weights, shifts and lattices, from text or `.npy`.

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/files/input_file.hpp"

namespace randlat::files {

/// What the caller looks for. It settles whether `1,5` is one number or two.
enum class Content {
  values,       ///< two or more reals in a list, perhaps beside other columns
  coordinate,   ///< points in one dimension
  coordinates,  ///< points in more
  fractions,    ///< a list in [0, 1], kept as text too; `1/3` and `2^-4` are numbers
  integers,     ///< a list; `2^20` is a number
};

/// What the caller knows of a table beside its content.
struct Expected {
  /// For Content::values: a missing number is NaN and no fault, and a failed run is noted in the table.
  bool allows_failed_runs = false;
  /// A line that has all of these is the header, whatever else they look like.
  // NOLINTNEXTLINE(readability-redundant-member-init): lets {true} pass -Wextra
  std::span<const std::string> names{};
};

/// The finite number in a cell.
std::optional<double> number_in(std::string_view cell, Content content);

struct Cell {
  std::size_t row = 0;
  /// A part of the file, which must outlive it.
  std::string_view text;
};

/// A column that is mostly text, or empty.
struct TextColumn {
  /// As the header has it.
  std::string title;
  /// In the file, from 1.
  std::size_t place = 0;
  /// Those that are not empty.
  std::vector<Cell> cells;
};

/// The columns of numbers in a file, and what stood around them.
struct Table {
  std::size_t columns = 0;
  /// Row after row. Only where `is_wrapped` is the last row short.
  std::vector<double> entries;
  /// For Content::fractions from text: the entries as parse_rational reads them.
  std::vector<std::string> spellings;
  /// The header as it is written, and in lower case: a name for each column; empty without one.
  std::vector<std::string> titles;
  std::vector<std::string> names;
  /// (row, line) for row 0, and for every row that does not directly follow the one before. Empty for `.npy`.
  std::vector<std::pair<std::size_t, std::size_t>> lines;
  /// By increasing place.
  std::vector<TextColumn> texts;
  /// For Content::values, where a column may go unused: by column, the first cell that is no finite number.
  /// Such entries are NaN.
  std::map<std::size_t, Cell> faults;

  bool allows_failed_runs = false;
  /// The rows that are no result, whatever numbers they hold; some may stand twice.
  std::vector<std::size_t> failed_rows;
  /// Why the first of them is.
  std::string first_failure;
  /// The first of those that only lack cells.
  std::optional<std::size_t> short_row;

  /// A line above the rows that was passed over as a title, but may be a damaged row.
  std::optional<std::size_t> doubtful_title;
  /// Whether the names come from a comment, which may as well be a remark.
  bool has_header_in_comment = false;
  /// Whether row 0 is spelled 0, 1, 2, …, as pandas names columns, and no later entry is a bare integer.
  bool may_have_numbered_header = false;
  /// Whether an index or labels that were taken from a list count from 0.
  bool was_numbered_from_zero = false;
  /// Whether it is a `.npy` array of one dimension, held as a column.
  bool is_flat_array = false;

  std::size_t rows() const { return (entries.size() + columns - 1) / columns; }
  bool is_wrapped() const { return entries.size() % columns != 0; }
  double at(std::size_t row, std::size_t column) const { return entries[row * columns + column]; }
  /// In lower case; empty without a header.
  std::string_view name(std::size_t column) const {
    return names.empty() ? std::string_view() : names[column];
  }
  /// Of a column among all those of the file, from 1. Requires that none has been dropped.
  std::size_t place(std::size_t column) const;
  /// For a message: the column's name in quotes, or its place.
  std::string describe(std::size_t column) const;
  /// Notes the line of the next row.
  void start_row(std::size_t row, std::size_t line);

  /// Whether a column is 0, 1, 2, … or 1, 2, 3, …
  bool counts_rows(std::size_t column) const;
  /// Keeps these columns, in this order. Requires full rows, no faults, and no column twice.
  void keep_columns(const std::vector<std::size_t>& kept);
  void drop_column(std::size_t column);
  void drop_first_row();
  /// Moves entry i of a list to places[i], with its line. No places leave it as it is.
  void put_in_order(const std::vector<std::size_t>& places);

  /// "line 7", or "row 6 (from 0)" of an array.
  std::string where(std::size_t row) const;
  /// Throws or warns, naming the file and the row's line.
  [[noreturn]] void fail(const InputFile& file, std::size_t row, std::string_view message) const;
  void warn(const InputFile& file, std::size_t row, std::string_view message) const;
  /// Throws if the column has a fault, or a number is missing.
  void require_numbers(const InputFile& file, std::size_t column) const;
  bool has_only_numbers(std::size_t column) const;
  /// Throws if the column has a fault.
  void require_no_fault(const InputFile& file, std::size_t column) const;
  /// Throws as `fail` does, unless failed runs are allowed.
  void note_failed_run(const InputFile& file, std::size_t row, std::string_view message);

  /// Requires a table from text.
  std::size_t line_of(std::size_t row) const;
};

/// At least one entry. Cost: linear in the size of the file.
Table read_table(const InputFile& file, Content content, const Expected& expected = {});

/// Throws if the last row is short.
void require_full_rows(const InputFile& file, const Table& table);
/// Warns if row 0, which is taken as numbers, may be the header that pandas writes.
void warn_of_numbered_header(const InputFile& file, const Table& table);
/// Throws if a row may have been passed over. For callers that cannot tell from the number of rows.
void require_certain_start(const InputFile& file, const Table& table);

}  // namespace randlat::files
