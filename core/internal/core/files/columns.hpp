#pragma once

// What a table means: values, points or weights.

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/files/input_file.hpp"
#include "core/files/table.hpp"
#include "randlat/design.hpp"
#include "randlat/files.hpp"
#include "randlat/space.hpp"

namespace randlat::files {

struct OutputColumns {
  std::vector<OutputValues> outputs;
  /// Whether the column was asked for as `all` or as a list, however many that gave.
  bool is_list = false;
};

/// As in randlat/files.hpp.
OutputColumns read_outputs(const InputFile& file, const Design& design, const ValueOptions& options);
std::vector<double> read_values(const InputFile& file, const Design& design,
                                const ValueOptions& options = {});
std::vector<double> read_points(const InputFile& file, std::size_t dimension, const Domain& domain = {});

/// For an array with a row of `width` entries for each point: the position of each row, if these d columns
/// are the design's points in any order. Empty where the rows are in order. Columns that are no points are as
/// a rule told by their first 16 rows.
std::optional<std::vector<std::size_t>> positions_by_points(std::span<const double> entries,
                                                            std::size_t width,
                                                            std::span<const std::size_t> columns,
                                                            const Design& design, PointOrder order);

/// Throws if the one column of numbers only counts the rows. `items` is "weights" or the like.
void require_more_than_index(const InputFile& file, const Table& table, std::string_view items);

/// One row or one column, without its index column, and in the order of that or of its labels.
Table read_list(const InputFile& file, Content content, std::string_view items);

/// Throws, naming the line of an entry of such a list.
[[noreturn]] void fail_at_entry(const InputFile& file, const Table& list, std::size_t index,
                                std::string_view message);

/// One row or column of exact rationals; from `.npy`, the doubles as they are.
Weights read_weights(const InputFile& file, Weights::Form form);
/// The same for Γ_1, Γ_2, …
OrderWeights read_order_weights(const InputFile& file, Weights::Form form);

}  // namespace randlat::files
