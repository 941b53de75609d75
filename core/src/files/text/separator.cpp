#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "files/text/layout.hpp"

namespace randlat::files {
namespace {

bool opens_with_number(std::string_view line) {
  line = line.substr(std::min(line.find_first_not_of(" \t,;\"'"), line.size()));
  return resembles_number(line.substr(0, line.find_first_of(" \t,;\"'")));
}

/// The starts of the first lines that open with a number, or failing those of any.
std::vector<std::string_view> sample_lines(std::string_view text) {
  std::vector<std::string_view> numeric;
  std::vector<std::string_view> others;
  Lines lines(text);
  for (auto line = lines.next(); line && numeric.size() < 100 && others.size() < 1000; line = lines.next()) {
    const std::string_view start = line->text.substr(0, 2000);
    (opens_with_number(start) ? numeric : others).push_back(start);
  }
  return numeric.empty() ? others : numeric;
}

std::size_t stray_digits(const std::vector<std::string_view>& sample, char separator, Content content) {
  std::size_t count = 0;
  for (const std::string_view line : sample) {
    for (const std::string_view cell : split(line, separator)) {
      if (number_in(cell, content)) continue;
      count +=
          static_cast<std::size_t>(std::ranges::count_if(cell, [](char c) { return c >= '0' && c <= '9'; }));
    }
  }
  return count;
}

/// Whether the sample is a header without digits at its commas, and rows of as many cells: `job 0,1` is
/// then a label and a number.
bool has_header_with_commas(const std::vector<std::string_view>& sample) {
  const Cells names = split(sample.front(), ',');
  return names.size() > 1 && sample.size() > 1 &&
         std::ranges::none_of(names,
                              [](std::string_view name) {
                                return resembles_number(name) || name.find(' ') != std::string_view::npos;
                              }) &&
         std::ranges::all_of(sample,
                             [&](std::string_view line) { return split(line, ',').size() == names.size(); });
}

/// Whether no program would write this as a number of its own: `05`, or `2500e+01`.
bool is_fraction_part(std::string_view cell) {
  const std::size_t digits = std::min(cell.find_first_not_of("0123456789"), cell.size());
  return digits > 1 && (cell[0] == '0' || digits < cell.size());
}

/// What the whole file shows, when its first lines are all like `1,5`.
struct CommaEvidence {
  std::optional<Line> first_pair;
  /// The numbers before the commas.
  std::vector<double> leading;
  bool for_columns = false;
  bool for_decimals = false;
  bool has_two_names = false;
};

CommaEvidence weigh_commas(std::string_view text) {
  CommaEvidence evidence;
  Lines lines(text);
  Cells cells;
  while (const std::optional<Line> line = lines.next()) {
    split(line->text, ',', cells);
    const std::optional<double> first = cell_number(cells[0]);
    if (!first) {
      if (!evidence.first_pair) evidence.has_two_names = cells.size() == 2;
    } else if (cells.size() == 1) {
      // `7,` may be an index whose value is missing.
      if (trimmed(line->text).ends_with(',')) {
        evidence.leading.push_back(*first);
      } else {
        evidence.for_decimals = true;
      }
    } else {
      if (!evidence.first_pair) evidence.first_pair = line;
      evidence.leading.push_back(*first);
      if (!cell_number(trimmed(line->text))) {
        evidence.for_columns = true;
      } else if (is_fraction_part(cells[1])) {
        evidence.for_decimals = true;
      }
    }
  }
  return evidence;
}

/// Whether the numbers are 0, 1, 2, … or 1, 2, 3, … in some order.
bool could_number_rows(std::vector<double> numbers) {
  std::ranges::sort(numbers);
  return (numbers[0] == 0 || numbers[0] == 1) &&
         std::ranges::adjacent_find(numbers, [](double a, double b) { return b != a + 1; }) == numbers.end();
}

bool commas_separate(const InputFile& file, Content content) {
  CommaEvidence evidence = weigh_commas(file.contents());
  if (!evidence.first_pair) return true;
  if (evidence.for_decimals) return false;
  if (content == Content::integers) return true;
  if (evidence.for_columns || evidence.has_two_names || content == Content::coordinates) return true;
  const std::string_view pair = trimmed(evidence.first_pair->text);
  if (evidence.leading.size() == 1) {
    if (content == Content::values || (content == Content::fractions && pair == "1,1")) return true;
    if (content == Content::coordinate || (pair != "0,0" && pair != "0,1" && pair != "1,0")) return false;
  } else if (!could_number_rows(std::move(evidence.leading))) {
    return false;
  }
  file.fail(
      evidence.first_pair->number,
      fmt::format("{} may be one number with a decimal comma, or two numbers: write a decimal point, or "
                  "separate the columns by semicolons",
                  excerpt(pair)));
}

}  // namespace

char find_separator(const InputFile& file, Content content) {
  const std::vector<std::string_view> sample = sample_lines(file.contents());
  const auto stray = [&](char separator) { return stray_digits(sample, separator, content); };
  const std::size_t by_blanks = stray(blanks);
  const std::size_t by_commas = stray(',');
  const auto occurs = [&](char separator) {
    return std::ranges::any_of(
        sample, [&](std::string_view line) { return split(line, separator)[0] != split(line, '\n')[0]; });
  };
  const bool semicolons_follow_numbers = std::ranges::all_of(sample, [&](std::string_view line) {
    const Cells cells = split(line, ';');
    return cells.size() > 1 && !cells[1].empty() && number_in(cells[0], content);
  });
  if (occurs(';') && (semicolons_follow_numbers || stray(';') <= std::min(by_blanks, by_commas))) return ';';
  // Tabs keep empty cells and names with spaces, unless they only align the columns.
  const bool tabs_align = std::ranges::any_of(sample, [&](std::string_view line) {
    const Cells cells = split(line, '\t');
    return cells.size() == 1 ||
           std::ranges::count(cells, "") != std::ranges::count(split(sample[0], '\t'), "");
  });
  // The same number of them in every row leaves empty the cells of failed runs.
  const auto tabs = [](std::string_view line) { return std::ranges::count(line, '\t'); };
  const bool tabs_are_even =
      content == Content::values && std::ranges::all_of(sample, [&](std::string_view line) {
        return tabs(line) > 0 && tabs(line) == tabs(sample[0]);
      });
  if (!sample.empty() && (!tabs_align || tabs_are_even) && stray('\t') <= std::min(by_blanks, by_commas))
    return '\t';
  if (!occurs(',')) return blanks;
  if (has_header_with_commas(sample)) return ',';
  if (by_blanks < by_commas) return blanks;
  return by_commas < by_blanks || commas_separate(file, content) ? ',' : blanks;
}

}  // namespace randlat::files
