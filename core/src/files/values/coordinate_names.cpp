#include "files/values/coordinate_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <charconv>
#include <map>

#include "core/basis.hpp"
#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "files/text/words.hpp"

namespace randlat::files {
namespace {

/// A name at each level of likeness. The first undoes the quoting of CSV, and the mark that keeps it text.
std::array<std::string, 3> spellings_of(std::string_view name) {
  name = trimmed(name);
  if (name.starts_with('\'')) name.remove_prefix(1);
  std::string exact = boost::replace_all_copy(std::string(name), "\"\"", "\"");
  std::string lower = lower_case(exact);
  std::string letters = lower;
  std::erase_if(letters, [](char c) {
    return static_cast<unsigned char>(c) < 0x80 && !is_letter(c) && !is_ascii_digit(c);
  });
  return {std::move(exact), std::move(lower), std::move(letters)};
}

}  // namespace

std::optional<std::size_t> coordinate_number(std::string_view name) {
  if (!name.starts_with('x')) return std::nullopt;
  name.remove_prefix(name.starts_with("x_") ? 2 : 1);
  if (!is_bare_integer(name)) return std::nullopt;
  std::size_t number = 0;
  std::from_chars(name.data(), name.data() + name.size(), number);
  return number;
}

std::vector<std::size_t> coordinate_columns(const Table& table) {
  std::map<std::size_t, std::size_t> by_number;
  for (std::size_t column = 0; column < table.names.size(); ++column) {
    const std::optional<std::size_t> number = coordinate_number(table.names[column]);
    if (number && !by_number.emplace(*number, column).second) return {};
  }
  std::vector<std::size_t> columns;
  for (const auto& [number, column] : by_number) {
    if (by_number.begin()->first > 1 || number != by_number.begin()->first + columns.size()) return {};
    columns.push_back(column);
  }
  return columns;
}

std::vector<std::string> input_names(const Domain& domain, std::size_t dimension) {
  return has_names(domain) ? names_of(domain, dimension) : std::vector<std::string>();
}

std::vector<std::vector<std::size_t>> titles_of_inputs(std::span<const std::string> names,
                                                       std::span<const std::string> titles) {
  std::vector<std::vector<std::size_t>> found(names.size());
  std::vector<bool> is_taken(titles.size());
  for (std::size_t level = 0; level < 3; ++level) {
    std::map<std::string, std::vector<std::size_t>> by_spelling;
    for (std::size_t i = 0; i < titles.size(); ++i) {
      // `k` and `f` are the index and the values, also where inputs are called `K` and `F`.
      const bool has_meaning = is_value_name(titles[i]) || numbering_by_name(titles[i]);
      if (!is_taken[i] && (level == 0 || !has_meaning))
        by_spelling[spellings_of(titles[i]).at(level)].push_back(i);
    }
    by_spelling.erase("");
    std::map<std::string, std::vector<std::size_t>> inputs;
    for (std::size_t j = 0; j < names.size(); ++j) {
      if (found[j].empty()) inputs[spellings_of(names[j]).at(level)].push_back(j);
    }
    for (const auto& [spelling, alike] : inputs) {
      const auto match = by_spelling.find(spelling);
      if (match == by_spelling.end() || alike.size() > 1) continue;
      found[alike[0]] = match->second;
      for (const std::size_t i : match->second) is_taken[i] = true;
    }
  }
  return found;
}

std::vector<std::size_t> name_coordinates(const InputFile& file, Table& table,
                                          std::span<const std::string> names) {
  if (names.empty()) return {};
  const std::vector<std::vector<std::size_t>> found = titles_of_inputs(names, table.titles);
  std::vector<std::size_t> lacking;
  for (std::size_t j = 0; j < names.size(); ++j) {
    if (found[j].empty()) lacking.push_back(j);
  }
  if (!lacking.empty()) return lacking;
  for (std::string& name : table.names) {
    if (coordinate_number(name)) name += '\'';
  }
  for (std::size_t j = 0; j < names.size(); ++j) {
    if (found[j].size() > 1) {
      file.fail(fmt::format(
          "the columns {} and {} both have the name of the input {}: rename the one that is not it",
          table.place(found[j][0]), table.place(found[j][1]), excerpt(names[j])));
    }
    table.names[found[j][0]] = fmt::format("x{}", j + 1);
  }
  return {};
}

}  // namespace randlat::files
