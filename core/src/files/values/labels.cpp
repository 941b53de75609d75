#include "files/values/labels.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <map>
#include <string>
#include <string_view>
#include <utility>

#include "core/files/cell.hpp"
#include "files/text/words.hpp"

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

struct VaryingInteger {
  std::string_view text_before;
  std::vector<double> numbers;
};

/// Each integer in which the cells differ. Nothing if they differ in their text.
std::vector<VaryingInteger> varying_integers(const std::vector<Cell>& cells) {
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
  std::vector<VaryingInteger> found;
  found.reserve(by_part.size());
  for (auto& [i, numbers] : by_part) found.push_back({first[i - 1], std::move(numbers)});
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
  std::vector<VaryingInteger> found = varying_integers(text.cells);
  if (found.size() == 1) return std::move(found[0].numbers);
  std::erase_if(found, [](const VaryingInteger& part) {
    return names_machine(part.text_before) || !are_consecutive(part.numbers);
  });
  const auto differs = [&](const VaryingInteger& part) { return part.numbers != found[0].numbers; };
  if (found.empty() || std::ranges::any_of(found, differs) || std::ranges::min(found[0].numbers) > 1)
    return std::nullopt;
  return std::move(found[0].numbers);
}

std::optional<std::vector<double>> stray_label_numbers(const TextColumn& text, std::size_t rows) {
  const std::vector<Cell> usual = usual_cells(text.cells);
  if (2 * usual.size() <= rows) return std::nullopt;
  for (VaryingInteger& part : varying_integers(usual)) {
    std::vector<double>& numbers = part.numbers;
    bool follow_rows = true;
    for (std::size_t i = 0; i < usual.size(); ++i)
      follow_rows =
          follow_rows && numbers[i] - numbers[0] == static_cast<double>(usual[i].row - usual[0].row);
    const bool may_be_index = std::ranges::max(numbers) <= static_cast<double>(rows) && are_distinct(numbers);
    if (!follow_rows && (may_be_index || are_consecutive(numbers))) return std::move(numbers);
  }
  return std::nullopt;
}

bool are_distinct(std::vector<double> numbers) {
  std::ranges::sort(numbers);
  return std::ranges::adjacent_find(numbers) == numbers.end();
}

bool are_consecutive(const std::vector<double>& numbers) {
  if (numbers.empty() || !std::ranges::all_of(numbers, [](double x) { return x == std::floor(x); }))
    return false;
  const auto [least, most] = std::ranges::minmax(numbers);
  return most - least + 1 == static_cast<double>(numbers.size()) && are_distinct(numbers);
}

}  // namespace randlat::files
