#include "files/values/row_order.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include "core/excerpt.hpp"
#include "core/prime_power.hpp"
#include "files/values/coordinate_names.hpp"
#include "files/values/labels.hpp"

namespace randlat::files {
namespace {

RowKey::Fit fit_of(const std::vector<double>& numbers, std::size_t count) {
  const auto [least, most] = std::ranges::minmax(numbers);
  if (least < 0 || most > static_cast<double>(count)) return RowKey::Fit::foreign;
  std::vector<bool> seen(static_cast<std::size_t>(most) + 1);
  for (const double number : numbers) seen[static_cast<std::size_t>(number)] = true;
  const auto distinct = static_cast<std::size_t>(std::ranges::count(seen, true));
  if (distinct == count && numbers.size() == count && most - least + 1 == static_cast<double>(count))
    return RowKey::Fit::exact;
  // An index that lost or doubled a few rows, as against a count that takes few values.
  const std::size_t expected = std::min(numbers.size(), count);
  return distinct + std::max<std::size_t>(1, expected / 4) >= expected ? RowKey::Fit::damaged
                                                                       : RowKey::Fit::foreign;
}

std::vector<double> numbers_in_column(const Table& table, std::size_t column) {
  std::vector<double> numbers(table.rows());
  for (std::size_t row = 0; row < numbers.size(); ++row) numbers[row] = table.at(row, column);
  return numbers;
}

/// A name that only ends like that of an index makes one of a column that numbers the rows out of order.
std::optional<RowKey> shuffled_index_key(const Table& table, std::size_t column, const Slots& slots) {
  if (!ends_like_index_name(table.name(column))) return std::nullopt;
  std::vector<double> numbers = numbers_in_column(table, column);
  if (!are_consecutive(numbers) || std::ranges::is_sorted(numbers) ||
      fit_of(numbers, slots.count) != RowKey::Fit::exact)
    return std::nullopt;
  return RowKey{Numbering::counter, RowKey::Fit::exact, "column " + table.describe(column),
                std::move(numbers), column};
}

std::optional<RowKey> index_key(const InputFile& file, const Table& table, std::size_t column,
                                const Slots& slots) {
  const std::string_view name = table.name(column);
  const std::optional<Numbering> named = table.names.empty() ? std::nullopt : numbering_by_name(name);
  const bool may_be_guessed =
      column == 0 && table.rows() > 1 && !is_value_name(name) && !coordinate_number(name);
  if (!named && !may_be_guessed) return shuffled_index_key(table, column, slots);
  // The last column may be an output called k.
  const bool is_certain = named && is_certain_index_name(name) &&
                          (column + 1 < table.columns || std::ranges::any_of(table.names, is_value_name));
  if (is_certain) table.require_numbers(file, column);
  std::vector<double> numbers = numbers_in_column(table, column);
  if (std::ranges::any_of(numbers, [](double x) { return x != std::floor(x); })) return std::nullopt;
  RowKey::Fit fit = fit_of(numbers, slots.count);
  if (fit == RowKey::Fit::foreign && is_certain) fit = RowKey::Fit::damaged;
  const bool has_other_name = !named && !table.names.empty();
  const bool is_doubtful =
      !is_certain && table.rows() == slots.count && (has_other_name || column + 1 == table.columns);
  if (fit == RowKey::Fit::foreign || (fit == RowKey::Fit::damaged && is_doubtful)) return std::nullopt;
  if (has_other_name && !table.has_header_in_comment && fit == RowKey::Fit::exact && slots.is_count_known) {
    file.warn(
        fmt::format("column {} numbers the rows, and was taken as their index: name it k, or if it holds the "
                    "values, give it with --column",
                    table.describe(column)));
  }
  return RowKey{named.value_or(Numbering::counter), fit, "column " + table.describe(column),
                std::move(numbers), column};
}

std::optional<RowKey> label_key(const TextColumn& text, std::size_t rows, std::string source,
                                const Slots& slots) {
  std::optional<std::vector<double>> numbers = label_numbers(text, rows);
  const bool are_labels = numbers.has_value();
  if (!are_labels) numbers = stray_label_numbers(text, rows);
  if (!numbers) return std::nullopt;
  const RowKey::Fit fit = are_labels ? fit_of(*numbers, slots.count) : RowKey::Fit::foreign;
  const bool may_count_machines = (are_labels || !are_consecutive(*numbers)) &&
                                  (names_machine(text.title) || names_machine(text.cells[0].text));
  if (fit != RowKey::Fit::exact && may_count_machines) return std::nullopt;
  // Other labels leave no doubt if they repeat, or if they rise in a file whose length is checked.
  const bool is_in_order = are_labels && slots.is_count_known && std::ranges::is_sorted(*numbers);
  if (fit == RowKey::Fit::foreign && (is_in_order || !are_distinct(*numbers))) return std::nullopt;
  return RowKey{Numbering::labels, fit, std::move(source), std::move(*numbers), std::nullopt};
}

/// Labels such as job_1003, job_1001, job_1002 may be meant as an order, and are not taken as one.
void warn_of_foreign_labels(const InputFile& file, const RowKey& key, const Slots& slots) {
  file.warn(fmt::format(
      "the labels in {} do not plainly run through 0 to {} or 1 to {}, so the file's order was kept: "
      "sort it or number it anew if that is wrong",
      key.source, slots.count - 1, slots.count));
}

[[noreturn]] void fail_at_damaged_key(const InputFile& file, const Table& table, const RowKey& key,
                                      const Slots& slots) {
  const auto [least, most] = std::ranges::minmax(key.numbers);
  std::string note = fmt::format(", by {}", key.source);
  if (least > 0) {
    note += most < static_cast<double>(slots.count)
                ? ", if that counts from 1; if from 0, the first row is missing"
                : ", which counts from 1";
  }
  require_one_row_each(file, table, key.places(), slots, note);
  file.fail(fmt::format("{} does not number the rows", key.source));
}

}  // namespace

Places unless_in_order(Places places) {
  for (std::size_t row = 0; row < places.size(); ++row) {
    if (places[row] != row) return places;
  }
  return {};
}

Places RowKey::places() const {
  const double first = std::ranges::find(numbers, 0.0) == numbers.end() ? 1 : 0;
  Places found(numbers.size());
  std::ranges::transform(numbers, found.begin(), [&](double number) {
    return number < first || number > 0x1p53 ? std::numeric_limits<std::size_t>::max()
                                             : static_cast<std::size_t>(number - first);
  });
  return found;
}

std::optional<Places> RowKey::places_from(double first, std::size_t count) const {
  const auto [least, most] = std::ranges::minmax(numbers);
  if (least < first || most >= first + static_cast<double>(count) || !are_distinct(numbers))
    return std::nullopt;
  Places found(numbers.size());
  std::ranges::transform(numbers, found.begin(),
                         [&](double number) { return static_cast<std::size_t>(number - first); });
  return found;
}

std::vector<RowKey> find_row_keys(const InputFile& file, const Table& table, const Slots& slots,
                                  const std::vector<std::size_t>& spared) {
  std::vector<RowKey> keys;
  const auto add = [&](std::optional<RowKey> key) {
    if (key) keys.push_back(std::move(*key));
  };
  for (std::size_t column = 0; column < table.columns && table.columns > 1; ++column) {
    if (std::ranges::find(spared, column) == spared.end()) add(index_key(file, table, column, slots));
  }
  for (const TextColumn& text : table.texts) {
    add(label_key(text, table.rows(),
                  "column " + (text.title.empty() ? std::to_string(text.place) : excerpt(text.title)),
                  slots));
  }
  // Of equal ones, a key that is out of order was not given at the saving.
  std::ranges::stable_sort(keys, std::ranges::greater(), [](const RowKey& key) {
    return std::tuple(key.fit != RowKey::Fit::foreign, key.kind, key.fit == RowKey::Fit::exact,
                      !std::ranges::is_sorted(key.numbers));
  });
  return keys;
}

std::vector<RowKey> find_header_keys(const Table& table, const Slots& slots) {
  if (table.rows() != 1) return {};
  TextColumn header;
  for (const std::string& title : table.titles) header.cells.push_back({header.cells.size(), title});
  std::optional<RowKey> key = label_key(header, table.columns, "the header", slots);
  if (!key) return {};
  return {std::move(*key)};
}

Places order_by_keys(const InputFile& file, const Table& table, const std::vector<RowKey>& keys,
                     const Slots& slots) {
  if (keys.empty()) return {};
  const RowKey& first = keys.front();
  if (first.fit == RowKey::Fit::damaged) fail_at_damaged_key(file, table, first, slots);
  Places places = first.fit == RowKey::Fit::exact ? unless_in_order(first.places()) : Places();
  if (!places.empty() && first.kind == Numbering::labels) {
    file.warn(fmt::format(
        "the entries were put in order by the labels in {}: remove these to keep the file's order",
        first.source));
  }
  for (const RowKey& other : keys) {
    const bool is_in_order = std::ranges::is_sorted(other.numbers);
    if (other.fit == RowKey::Fit::foreign && places.empty() &&
        (&other == &first || first.kind == Numbering::counter)) {
      warn_of_foreign_labels(file, other, slots);
    } else if (other.fit == RowKey::Fit::exact && !is_in_order && other.places() != places) {
      file.warn(fmt::format(
          "the rows were taken in the order of {}, and {} gives another: remove the one that is wrong",
          first.source, other.source));
    }
  }
  return places;
}

void warn_of_other_order(const InputFile& file, const Table& table, std::size_t column,
                         const Places& places) {
  const std::vector<double> numbers = numbers_in_column(table, column);
  if (!are_consecutive(numbers) || std::ranges::is_sorted(numbers)) return;
  const double first = std::ranges::min(numbers);
  const auto place = [&](double number) { return static_cast<std::size_t>(number - first); };
  if (std::ranges::equal(numbers, places, {}, place)) return;
  file.warn(fmt::format(
      "column {} numbers the rows in another order, and was passed over: if it is their index, name it k and "
      "let it count from 0",
      table.describe(column)));
}

std::string smaller_lattice_hint(std::size_t found, const Slots& slots) {
  if (!slots.is_count_known || !slots.is_one_lattice || found < 2 || found >= slots.count ||
      slots.count % found != 0 || !prime_of_power(static_cast<Residue>(slots.count)))
    return "";
  return fmt::format("; if they belong to the lattice of {0} points, give --modulus {0}", found);
}

void require_one_row_each(const InputFile& file, const Table& table, const Places& places, const Slots& slots,
                          std::string_view note) {
  const auto row_of = [&](std::size_t entry) {
    return std::min(entry, table.rows() - 1);
  };  // of a list in one row
  // Among more slots than rows, one of these is empty.
  std::vector<bool> filled(std::min(slots.count, places.size() + 1));
  std::optional<std::size_t> odd;
  for (std::size_t row = 0; row < places.size(); ++row) {
    const bool is_kept = places[row] < filled.size();
    if (!odd && (places[row] >= slots.count || (is_kept && filled[places[row]]))) odd = row;
    if (is_kept) filled[places[row]] = true;
  }
  std::vector<std::string> faults;
  if (odd && places[*odd] >= slots.count) {
    faults.push_back(fmt::format("this row is none of the {} that are expected", slots.count));
  } else if (odd) {
    const auto earlier = static_cast<std::size_t>(std::ranges::find(places, places[*odd]) - places.begin());
    faults.push_back(
        fmt::format("{} is repeated from {}", slots.name(places[*odd]), table.where(row_of(earlier))));
  }
  const auto empty = static_cast<std::size_t>(std::ranges::find(filled, false) - filled.begin());
  if (empty < filled.size() && !(odd && table.allows_failed_runs))
    faults.push_back(fmt::format("the row for {} is missing", slots.name(empty)));
  if (faults.empty()) return;
  std::string message = fmt::format("{}{}", fmt::join(faults, ", and "), note);
  if (places.size() != slots.count)
    message += fmt::format(": there are {} rows for {} points", places.size(), slots.count);
  if (!odd) message += smaller_lattice_hint(places.size(), slots);
  if (odd) table.fail(file, row_of(*odd), message);
  file.fail(message);
}

}  // namespace randlat::files
