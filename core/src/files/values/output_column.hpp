#pragma once

// Which column of a table holds the function's values.

#include <cstddef>
#include <string>
#include <vector>

#include "core/files/input_file.hpp"
#include "core/files/table.hpp"
#include "files/values/row_order.hpp"

namespace randlat::files {

/// The column of numbers that the user means by a name, or by a place in the file.
std::size_t find_column(const InputFile& file, const Table& table, const std::string& wanted);

/// Whether a column of numbers or of text has this title, in any case.
bool has_title(const Table& table, const std::string& title);

/// Those of the columns that may be outputs: not an index, nor an exit code. Throws if there is none, or if a
/// column of text should be one.
std::vector<std::size_t> all_outputs(const InputFile& file, const Table& table,
                                     std::vector<std::size_t> columns);

/// Notes each run that a column of text calls failed.
void note_failed_runs(const InputFile& file, Table& table);

/// The same for a column of numbers beside the values, such as exit codes. Warns of a status that changes,
/// since programs differ in the number that means success.
void note_failed_runs(const InputFile& file, Table& table, std::size_t column);

/// Those of the columns that are named as values. In `x, y, z` the y is a coordinate, unless d = 1.
std::vector<std::size_t> named_as_values(const Table& table, const std::vector<std::size_t>& columns,
                                         std::size_t dimension);

/// The only one of the outputs, or with a warning the only one that is named as values. `hint` ends the
/// message that refuses several.
std::size_t choose_output(const InputFile& file, const Table& table, const std::vector<std::size_t>& outputs,
                          std::size_t dimension, const std::string& hint);

/// Throws if the table ends in rows with labels such as `Total`, and names a row that they stand in for.
void require_no_summary_rows(const InputFile& file, const Table& table, const Slots& slots);

/// Warns of a last row with a label such as `Total`.
void warn_of_summary_row(const InputFile& file, const Table& table);

/// Warns if a column of units does not hold the same in every row.
void warn_of_mixed_units(const InputFile& file, const Table& table);

/// For a message: "'lift', 'drag'", cut short where there are many.
std::string describe_columns(const Table& table, const std::vector<std::size_t>& columns);

}  // namespace randlat::files
