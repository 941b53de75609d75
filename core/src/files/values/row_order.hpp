#pragma once

// Putting rows in order by an index or by labels.

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/files/input_file.hpp"
#include "core/files/table.hpp"
#include "files/text/words.hpp"

namespace randlat::files {

/// What the rows are to fill, one each.
struct Slots {
  std::size_t count;
  /// For a message: "k = 3".
  std::function<std::string(std::size_t)> name;
  /// Whether the count is known apart from the file.
  bool is_count_known = true;
  /// Whether a divisor of the count may be that of an embedded lattice.
  bool is_one_lattice = true;
};

/// For each row, its slot. Empty where the rows are in order.
using Places = std::vector<std::size_t>;

/// Empties places that are 0, 1, 2, …
Places unless_in_order(Places places);

/// Integers that go with the rows.
struct RowKey {
  enum class Fit {
    exact,    ///< each of 0 … count−1, or of 1 … count, once
    damaged,  ///< meant to be, but a row is missing or repeated
    foreign,  ///< labels that are no index, and raise doubt of the order
  };

  Numbering kind;
  Fit fit;
  /// For a message: "column 'job'".
  std::string source;
  std::vector<double> numbers;
  /// Of an index.
  std::optional<std::size_t> column;

  /// The numbers, counted from 0.
  Places places() const;
  /// The same if they count from `first`. Nothing unless each is another of `count` slots.
  std::optional<Places> places_from(double first, std::size_t count) const;
};

/// The index columns and labels of a table with full rows, those of most authority first. The `spared`
/// columns are known to be no index.
std::vector<RowKey> find_row_keys(const InputFile& file, const Table& table, const Slots& slots,
                                  const std::vector<std::size_t>& spared = {});

/// For a list in one row: its header, if that is labels.
std::vector<RowKey> find_header_keys(const Table& table, const Slots& slots);

/// The order by the first key that numbers the rows. Throws if that one is damaged. Warns where labels move a
/// row, and where another key would give another order.
Places order_by_keys(const InputFile& file, const Table& table, const std::vector<RowKey>& keys,
                     const Slots& slots);

/// Warns if a column that was passed over holds consecutive integers, in neither the file's order nor that of
/// `places`.
void warn_of_other_order(const InputFile& file, const Table& table, std::size_t column, const Places& places);

/// To end a message on a count of values that is that of an embedded lattice. Else empty.
std::string smaller_lattice_hint(std::size_t found, const Slots& slots);

/// Throws, naming a slot that has no row or two, unless each has one. `note` ends the message.
void require_one_row_each(const InputFile& file, const Table& table, const Places& places, const Slots& slots,
                          std::string_view note);

template <class Item>
std::vector<Item> moved_to(const Places& places, std::vector<Item> items) {
  if (places.empty()) return items;
  std::vector<Item> moved(items.size());
  for (std::size_t row = 0; row < items.size(); ++row) moved[places[row]] = std::move(items[row]);
  return moved;
}

}  // namespace randlat::files
