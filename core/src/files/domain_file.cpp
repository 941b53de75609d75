#include "core/files/domain_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <initializer_list>
#include <string_view>
#include <tuple>
#include <utility>

#include "core/basis.hpp"
#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/files/npy.hpp"
#include "core/limits.hpp"
#include "files/text/decimal_marks.hpp"
#include "files/text/layout.hpp"
#include "files/text/words.hpp"
#include "randlat/error.hpp"

namespace randlat::files {
namespace {

/// The runs of letters in a cell, in lower case.
std::vector<std::string> words_in(std::string_view cell) {
  std::string letters = lower_case(cell);
  std::ranges::replace_if(
      letters, [](char c) { return !is_letter(c); }, ' ');
  const Cells words = split(letters, blanks);
  return {words.begin(), words.end()};
}

bool has_word_among(std::string_view cell, std::initializer_list<std::string_view> known) {
  const std::vector<std::string> words = words_in(cell);
  return std::ranges::find_first_of(words, known) != words.end();
}

/// A formula has a digit or a constant.
bool may_be_end(std::string_view cell) {
  return std::ranges::any_of(cell, is_ascii_digit) || has_word_among(cell, {"pi", "e"}) ||
         marks_no_number(cell);
}

bool names_low_end(std::string_view title) {
  return has_word_among(title, {"low", "lower", "lo", "lb", "min", "minimum", "xmin", "from", "lowerbound"});
}

bool names_high_end(std::string_view title) {
  return has_word_among(title, {"high", "upper", "hi", "ub", "max", "maximum", "xmax", "to", "upperbound"});
}

bool is_uniform_law(std::string_view cell) {
  const std::string name = lower_case(cell);
  return name == "uniform" || name == "unif" || name == "u";
}

std::optional<std::size_t> only_column(const Cells& titles, bool (*test)(std::string_view)) {
  if (std::ranges::count_if(titles, test) != 1) return std::nullopt;
  return static_cast<std::size_t>(std::ranges::find_if(titles, test) - titles.begin());
}

struct SplitLine {
  Cells cells;
  std::size_t number;

  std::string_view at(std::size_t column) const { return column < cells.size() ? cells[column] : ""; }
};

bool is_header_of_ranges(const SplitLine& line) {
  const std::optional<std::size_t> low = only_column(line.cells, names_low_end);
  const std::optional<std::size_t> high = only_column(line.cells, names_high_end);
  return low && high && low != high && std::ranges::none_of(line.cells, [](std::string_view cell) {
           return cell_number(cell).has_value();
         });
}

/// Such as `-,m,m`. A row that starts with a name is an input, whatever follows.
bool is_row_of_units(const SplitLine& line) {
  return std::ranges::none_of(line.cells, may_be_end) &&
         line.at(0).find_first_not_of("-[]() ") == std::string_view::npos;
}

/// Of the separators that split most lines, the first that leaves the most numbers.
char separator_of_ranges(std::string_view text) {
  char best = blanks;
  std::pair<std::size_t, std::size_t> best_merit;
  for (const char separator : {';', '\t', ',', blanks}) {
    std::pair<std::size_t, std::size_t> merit;  // the rows, and their numbers
    Lines lines(text);
    while (const std::optional<Line> line = lines.next()) {
      const Cells cells = split(line->text, separator);
      const auto ends_in_separator = [](std::string_view cell) {
        return cell.ends_with(',') || cell.find(';') != std::string_view::npos;
      };
      if (separator == blanks && std::ranges::any_of(cells, ends_in_separator)) continue;
      if (std::ranges::count_if(cells, may_be_end) < 2) continue;
      ++merit.first;
      for (const std::string_view cell : cells) merit.second += cell_number(cell) ? 1U : 0U;
      // `a;0,5;1,5` has more numbers between its commas, and is not split there.
      if (separator == ';' || separator == '\t') merit.second += line->text.size();
    }
    if (merit > best_merit) std::tie(best, best_merit) = std::pair(separator, merit);
  }
  return best;
}

/// Whether the lines that have tabs have as many, as when a spreadsheet wrote them.
bool has_even_tabs(std::string_view text) {
  std::ptrdiff_t usual = 0;
  Lines lines(text);
  while (const std::optional<Line> line = lines.next()) {
    const std::ptrdiff_t tabs = std::ranges::count(line->text, '\t');
    if (usual == 0) usual = tabs;
    if (tabs != 0 && tabs != usual) return false;
  }
  return true;
}

class RangeReader {
 public:
  explicit RangeReader(const InputFile& file)
      : file_(file),
        separator_(separator_of_ranges(file.contents())),
        has_even_tabs_(has_even_tabs(file.contents())) {
    Lines lines(file.contents());
    while (const std::optional<Line> line = lines.next()) {
      if (line->text.starts_with("sep=")) continue;
      if (line->text.starts_with('"') && std::ranges::count(line->text, '"') == 1)
        file.fail(line->number, "a quote does not close on this line: a name cannot hold a line break");
      if (SplitLine comment{cells_of(line->comment_above), line->number - 1};
          rows_.empty() && is_header_of_ranges(comment) &&
          comment.cells.size() == cells_of(line->text).size())
        rows_.push_back(std::move(comment));
      rows_.push_back({cells_of(line->text), line->number});
    }
  }

  std::vector<DomainRow> read() && {
    if (rows_.empty()) file_.fail("the file is empty: it should hold rows of name, low and high");
    const auto is_row = [](const SplitLine& line) {
      return std::ranges::count_if(line.cells, may_be_end) >= 2;
    };
    const auto header = std::ranges::find_if(rows_, is_header_of_ranges);
    if (header != rows_.end() && !is_row(*header)) {
      const SplitLine titles = std::move(*header);
      rows_.erase(rows_.begin(), header + 1);
      if (rows_.empty()) fail_without_rows();
      if (rows_.size() > 1 && is_row_of_units(rows_[0])) rows_.erase(rows_.begin());
      take_columns_from(titles.cells);
    } else {
      const auto first = std::ranges::find_if(rows_, is_row);
      if (first == rows_.end() && names_low_end(file_.contents()) && names_high_end(file_.contents()))
        fail_without_rows();
      if (first == rows_.end())
        file_.fail(rows_.back().number, "no line has two ends: give rows of name, low and high");
      std::for_each(rows_.begin(), first,
                    [&](const SplitLine& line) { pass_over(line, first->cells.size()); });
      rows_.erase(rows_.begin(), first);
      take_columns_by_place();
    }
    if (rows_.size() > limits::max_dimension)
      file_.fail(fmt::format("there are {} rows, and the dimension is at most {}", rows_.size(),
                             limits::max_dimension));
    std::vector<DomainRow> ranges;
    ranges.reserve(rows_.size());
    for (const SplitLine& row : rows_) ranges.push_back(range_of(row));
    marks_.finish(file_);
    if (ranges.size() > 2 && names_summary(ranges.back().name)) {
      file_.warn(ranges.back().line,
                 fmt::format("the row {} was read as an input: remove it if it sums up the others",
                             excerpt(ranges.back().name)));
    }
    return ranges;
  }

 private:
  /// Runs of tabs may only align the columns.
  Cells cells_of(std::string_view line) const {
    Cells cells = split(line, separator_);
    if (separator_ == '\t' && !has_even_tabs_) std::erase(cells, "");
    return cells;
  }

  void pass_over(const SplitLine& line, std::size_t width) const {
    const auto is_end = [](std::string_view cell) {
      return cell_number(cell) || has_word_among(cell, {"pi"});
    };
    if (line.cells.size() <= width && std::ranges::any_of(line.cells, is_end))
      file_.fail(line.number,
                 "this line lacks an end of its range: mend it, or if it is a title, put # before it");
    for (const std::string_view cell : line.cells) {
      if (!has_word_among(cell, {"mean", "mu", "sigma", "std", "sd", "stddev", "variance", "width"}))
        continue;
      if (line.cells.size() < 2 || (separator_ == blanks && line.cells.size() > 3) ||
          (line.cells.size() > 2 && cell == line.cells[0]))
        break;
      file_.fail(line.number,
                 fmt::format("a column {} gives no end of a range: give name, low and high", excerpt(cell)));
    }
    file_.warn(line.number,
               "this line was passed over, and the rows were read as name, low and high: if it is a header, "
               "name the columns so, and if it is a title, put # before it");
  }

  void take_columns_from(Cells titles) {
    // R's write.table gives the column of row names no name.
    if (separator_ == blanks && titles.size() + 1 == rows_[0].cells.size() && names_low_end(titles[0]))
      titles.insert(titles.begin(), "");
    low_ = *only_column(titles, names_low_end);
    high_ = *only_column(titles, names_high_end);
    width_ = titles.size();
    basis_ = only_column(titles, [](std::string_view title) { return has_word_among(title, {"basis"}); });
    law_ = only_column(titles, [](std::string_view title) {
      return has_word_among(title, {"distribution", "dist", "law", "marginal"});
    });
    name_ = only_column(titles, [](std::string_view title) {
      return has_word_among(title, {"name", "names"});
    });
    for (std::size_t column = 0; !name_ && column < width_; ++column) {
      const bool is_titled =
          has_word_among(titles[column], {"input", "variable", "parameter", "param", "symbol"});
      const bool holds_text = !rows_[0].at(column).empty() && !cell_number(rows_[0].at(column));
      const bool is_free = column != low_ && column != high_ && column != basis_ && column != law_;
      if (is_free && holds_text && (is_titled || column < std::min(low_, high_))) name_ = column;
    }
  }

  void take_columns_by_place() {
    std::size_t first = 0;
    while (std::ranges::all_of(rows_, [&](const SplitLine& row) { return row.at(first).empty(); })) ++first;
    const Cells& cells = rows_[0].cells;
    width_ = cells.size();
    const auto is_basis = [](std::string_view cell) {
      return has_word_among(cell, {"fourier", "cosine", "chebyshev"});
    };
    std::size_t end = width_;
    if (end > first + 2 && is_basis(cells[end - 1])) basis_ = --end;
    if (end > first + 2 && is_uniform_law(cells[end - 1])) law_ = --end;
    if (end > first + 2 && counts_rows(first)) ++first;
    if (end > first + 2) name_ = first++;
    low_ = first;
    high_ = first + 1;
    if (end > first + 2) fail_at_long_row(rows_[0]);
  }

  bool counts_rows(std::size_t column) const {
    const std::size_t start = rows_[0].at(column) == "0" ? 0 : 1;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (rows_[i].at(column) != std::to_string(start + i)) return false;
    }
    return rows_.size() > 1;
  }

  [[noreturn]] void fail_without_rows() const {
    file_.fail("the file holds only a header, and no row with two ends: give a row for each input");
  }

  [[noreturn]] void fail_at_long_row(const SplitLine& row) const {
    file_.fail(
        row.number,
        fmt::format("this row has {} cells: give name, low and high, with a name or a formula in quotes if "
                    "it holds a separator, and name any further columns in a header",
                    row.cells.size()));
  }

  std::string end_in(const SplitLine& row, std::size_t column, std::string_view which) {
    const std::string_view cell = row.at(column);
    if (cell.empty())
      file_.fail(row.number, fmt::format("the {} end is missing: give name, low and high", which));
    if (marks_no_number(cell)) file_.fail(row.number, why_no_number(cell));
    if (cell_number(cell)) {
      marks_.see(file_, cell, row.number);
      return plain_spelling(cell);
    }
    if (cell.starts_with('(') && cell.ends_with(')') && cell_number(cell.substr(1, cell.size() - 2)))
      file_.fail(row.number,
                 fmt::format("{} may be a negative number: write it without brackets", excerpt(cell)));
    std::string formula = boost::replace_all_copy(std::string(cell), "\u2212", "-");
    // Only between a function's arguments is a comma no decimal mark.
    if (formula.find('(') == std::string::npos && formula.find('.') == std::string::npos &&
        std::ranges::count(formula, ',') == 1)
      std::ranges::replace(formula, ',', '.');
    return formula;
  }

  DomainRow range_of(const SplitLine& row) {
    if (row.cells.size() > width_) fail_at_long_row(row);
    DomainRow range{name_ ? std::string(row.at(*name_)) : "", end_in(row, low_, "low"),
                    end_in(row, high_, "high"), std::nullopt, row.number};
    if ((separator_ == blanks || (separator_ == '\t' && !has_even_tabs_)) && row.cells.size() < width_) {
      file_.fail(row.number,
                 fmt::format("this row has {} cells, and must have {}: between spaces, no cell can be empty",
                             row.cells.size(), width_));
    }
    if (law_ && !row.at(*law_).empty() && !is_uniform_law(row.at(*law_))) {
      file_.fail(row.number, fmt::format("the distribution is {}, but every input is uniform on its range",
                                         excerpt(row.at(*law_))));
    }
    if (!basis_ || row.at(*basis_).empty()) return range;
    try {
      range.basis = parse_basis(lower_case(row.at(*basis_)));
    } catch (const Error& error) {
      file_.fail(row.number, error.what());
    }
    return range;
  }

  const InputFile& file_;
  char separator_;
  bool has_even_tabs_;
  std::vector<SplitLine> rows_;
  std::size_t width_ = 0;
  std::size_t low_ = 0;
  std::size_t high_ = 1;
  std::optional<std::size_t> name_;
  std::optional<std::size_t> basis_;
  std::optional<std::size_t> law_;
  DecimalMarks marks_;
};

}  // namespace

std::vector<DomainRow> read_domain_rows(const InputFile& file) {
  if (file.is_json_object()) file.fail("this is JSON, where rows of name, low and high are expected");
  if (!file.is_npy()) return RangeReader(file).read();
  const Table table = read_npy(file);
  if (table.columns != 2)
    file.fail("an array of ranges must have the shape (d, 2): low and high in each row");
  std::vector<DomainRow> ranges(table.rows());
  for (std::size_t j = 0; j < ranges.size(); ++j)
    ranges[j] = {"", fmt::format("{}", table.at(j, 0)), fmt::format("{}", table.at(j, 1)), std::nullopt,
                 j + 1};
  return ranges;
}

}  // namespace randlat::files
