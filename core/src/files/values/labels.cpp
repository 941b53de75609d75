#include "files/values/labels.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "core/files/cell.hpp"

namespace randlat::files {
namespace {

/// Text and digits in turn, with text, which may be empty, at both ends.
void split_at_digits(std::string_view label, std::vector<std::string_view>& parts) {
  parts.clear();
  for (bool digits = false; !label.empty() || !digits; digits = !digits) {
    const auto* const end = std::ranges::find_if(label, [&](char c) { return is_ascii_digit(c) != digits; });
    parts.emplace_back(label.begin(), end);
    label.remove_prefix(parts.back().size());
  }
}

/// For each integer in which the cells differ, its values. Nothing if they differ in their text.
std::vector<std::vector<double>> varying_integers(const std::vector<Cell>& cells) {
  if (cells.empty() || is_date_or_time(cells[0].text)) return {};
  std::vector<std::string_view> first;
  std::vector<std::string_view> parts;
  split_at_digits(cells[0].text, first);
  std::map<std::size_t, std::vector<double>> by_part;
  for (const Cell& cell : cells) {
    split_at_digits(cell.text, parts);
    if (parts.size() != first.size()) return {};
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (parts[i] == first[i]) continue;
      if (i % 2 == 0) return {};
      by_part.try_emplace(i);
    }
  }
  for (const Cell& cell : cells) {
    split_at_digits(cell.text, parts);
    for (auto& [i, numbers] : by_part)
      numbers.push_back(cell_number(parts[i]).value_or(std::numeric_limits<double>::max()));
  }
  std::vector<std::vector<double>> found;
  found.reserve(by_part.size());
  for (auto& [i, numbers] : by_part) found.push_back(std::move(numbers));
  return found;
}

std::string without_digits(std::string_view text) {
  std::string rest(text);
  std::erase_if(rest, is_ascii_digit);
  return rest;
}

/// Those with the text that most of them have, if one has a majority (Boyer and Moore's vote).
std::vector<Cell> usual_cells(const std::vector<Cell>& cells) {
  std::string leader;
  std::size_t lead = 0;
  for (const Cell& cell : cells) {
    const std::string text = without_digits(cell.text);
    if (lead == 0) leader = text;
    lead = text == leader ? lead + 1 : lead - 1;
  }
  std::vector<Cell> usual;
  std::ranges::copy_if(cells, std::back_inserter(usual),
                       [&](const Cell& cell) { return without_digits(cell.text) == leader; });
  return usual;
}

}  // namespace

std::optional<std::vector<double>> label_numbers(const TextColumn& text, std::size_t rows) {
  if (text.cells.size() != rows) return std::nullopt;
  std::vector<std::vector<double>> found = varying_integers(text.cells);
  if (found.size() != 1) return std::nullopt;
  return std::move(found[0]);
}

std::optional<std::vector<double>> stray_label_numbers(const TextColumn& text, std::size_t rows) {
  const std::vector<Cell> usual = usual_cells(text.cells);
  if (2 * usual.size() <= rows) return std::nullopt;
  for (std::vector<double>& numbers : varying_integers(usual)) {
    bool follow_rows = true;
    for (std::size_t i = 0; i < usual.size(); ++i)
      follow_rows =
          follow_rows && numbers[i] - numbers[0] == static_cast<double>(usual[i].row - usual[0].row);
    if (!follow_rows && std::ranges::max(numbers) <= static_cast<double>(rows) && are_distinct(numbers))
      return std::move(numbers);
  }
  return std::nullopt;
}

bool are_distinct(std::vector<double> numbers) {
  std::ranges::sort(numbers);
  return std::ranges::adjacent_find(numbers) == numbers.end();
}

}  // namespace randlat::files
