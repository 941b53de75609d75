#pragma once

// Files, as docs/file-formats.md describes them. The path `-` is standard input or output. An Error names the
// file, and the line or key.

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "randlat/design.hpp"
#include "randlat/error.hpp"
#include "randlat/model.hpp"
#include "randlat/point_order.hpp"

namespace randlat {

/// Writes JSON that loads back to the same bits. A failure leaves an existing file as it was.
void save(const Design& design, const std::filesystem::path& path);
void save(const Model& model, const std::filesystem::path& path);

/// A saved design, or the design of a saved model.
Design load_design(const std::filesystem::path& path);
Model load_model(const std::filesystem::path& path);

/// Takes a reader's warning: one line on a choice that it made and that bears on the result. Without one,
/// the line goes to standard error.
using WarningHandler = std::function<void(const std::string&)>;

struct ValueOptions {
  /// The column of the values: its name, or its number in the file, from 1. Empty leaves it to the reader.
  // NOLINTNEXTLINE(readability-redundant-member-init): lets {.order = …} pass -Wextra
  std::string column{};
  /// The order of the file's rows, and so what an index in it counts.
  PointOrder order = PointOrder::natural;
  /// Whether a run that failed, or whose row is missing, gives NaN in place of an Error. Least squares goes
  /// on without these. At a test point, a failed run gives NaN in any case.
  bool allow_failed_runs = false;
};

struct OutputValues {
  /// The column's title, or without one its number in the file.
  std::string name;
  std::vector<double> values;
};

/// One value for each point of the design, in the natural order, from a text table or a NumPy `.npy` file.
/// Rows are put in order by their coordinates, which are checked against the design, or else by their index
/// or their labels.
std::vector<double> read_values(const std::filesystem::path& path, const Design& design,
                                const ValueOptions& options = {}, const WarningHandler& warn = {});

/// The same for several columns in one reading: `options.column` may also be `all`, or a list with commas.
std::vector<OutputValues> read_outputs(const std::filesystem::path& path, const Design& design,
                                       const ValueOptions& options = {.column = "all"},
                                       const WarningHandler& warn = {});

/// Finite points of R^dimension, row after row, from a text table or a `.npy` file.
std::vector<double> read_points(const std::filesystem::path& path, std::size_t dimension,
                                const WarningHandler& warn = {});
/// The same in a design's dimension. A header may give the names of its domain, in any order.
std::vector<double> read_points(const std::filesystem::path& path, const Design& design,
                                const WarningHandler& warn = {});

}  // namespace randlat
