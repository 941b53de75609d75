#include "files/text/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/stop.hpp"
#include "files/text/decimal_marks.hpp"
#include "files/text/layout.hpp"
#include "files/text/words.hpp"
#include "files/values/labels.hpp"

namespace randlat::files {
namespace {

class TextTableReader {
 public:
  TextTableReader(const InputFile& file, Content content, const Expected& expected)
      : file_(file), content_(content), layout_(find_layout(file, content, expected)) {
    table_.allows_failed_runs = expected.allows_failed_runs;
    table_.doubtful_title = layout_.doubtful_title;
    table_.has_header_in_comment = layout_.has_header_in_comment;
    for (std::size_t i = 0; i < layout_.is_number.size(); ++i) {
      const std::string title = layout_.titles.empty() ? "" : layout_.titles[i];
      if (!layout_.is_number[i]) {
        table_.texts.push_back({title, i + 1, {}});
        continue;
      }
      ++table_.columns;
      least_width_ = i + 1;
      if (layout_.titles.empty()) continue;
      table_.titles.push_back(title);
      table_.names.push_back(lower_case(title));
    }
  }

  Table read() && {
    const std::string_view text = file_.contents();
    const auto line_count = static_cast<std::size_t>(std::ranges::count(text, '\n')) + 1;
    table_.entries.reserve(std::min(line_count * table_.columns, text.size() / 2 + 1));
    Cells cells;
    std::size_t row = 0;
    while (const std::optional<Line> line = layout_.rows.next()) {
      if (is_repeated_header(*line)) continue;
      split(line->text, layout_.separator, cells);
      restore_empty_cells(*line, cells);
      table_.start_row(row, line->number);
      if (content_ == Content::values && !line->comment.empty()) see_comment(*line, row);
      if (table_.allows_failed_runs && cells.size() != layout_.is_number.size())
        fill_failed_row(*line, cells, row);
      add_row(cells, row);
      if (cells.size() != layout_.is_number.size()) require_wrapped_end(cells, row);
      if (row == 0) {
        table_.may_have_numbered_header = table_.names.empty() && are_numbered(cells, 0);
      } else if (table_.may_have_numbered_header) {
        table_.may_have_numbered_header = std::ranges::none_of(cells, is_bare_integer);
      }
      check_stop_at(++row);
    }
    if (row == 0) file_.fail("the file holds only a header: it should hold numbers");
    if (row == 1) table_.may_have_numbered_header = false;
    marks_.finish(file_);
    warn_of_labels_in_comments(row);
    return std::move(table_);
  }

 private:
  /// As in files that were joined. Only the count of values shows that no row is lost so.
  bool is_repeated_header(const Line& line) const {
    return content_ == Content::values && line.text == layout_.header &&
           (table_.columns > 1 || !tells_of_failure(line.text));
  }

  void see_comment(const Line& line, std::size_t row) {
    if (comment_tells_of_failure(line.comment)) table_.note_failed_run(file_, row, failed_run(line.comment));
    comments_.cells.push_back({row, line.comment});
  }

  /// As in `1.5 # job 2`, where nothing else can give the order.
  void warn_of_labels_in_comments(std::size_t rows) const {
    if (layout_.is_number.size() > 1) return;
    const std::optional<std::vector<double>> numbers = label_numbers(comments_, rows);
    if (!numbers || !are_consecutive(*numbers) || std::ranges::is_sorted(*numbers)) return;
    file_.warn(
        "the comments number the rows in another order, and were passed over: if they are the index, give it "
        "as a first column");
  }

  /// `split` leaves out the empty cells that end a line.
  void restore_empty_cells(const Line& line, Cells& cells) const {
    if (cells.size() >= least_width_ || layout_.separator == blanks) return;
    if (std::cmp_greater_equal(std::ranges::count(line.text, layout_.separator) + 1, least_width_))
      cells.resize(least_width_);
  }

  /// A run that failed may leave a message in place of its numbers, or no more than its index.
  void fill_failed_row(const Line& line, Cells& cells, std::size_t row) {
    const bool has_message = tells_of_failure(line.text);
    if (!has_message && (cells.size() >= least_width_ || may_be_wrapped_end(cells, row))) return;
    if (has_message) {
      table_.note_failed_run(file_, row, failed_run(trimmed(line.text)));
    } else {
      table_.note_failed_run(file_, row, "this line has fewer cells than the others");
      if (!table_.short_row && !std::ranges::all_of(cells, marks_missing_number)) table_.short_row = row;
    }
    std::size_t kept = 0;
    while (kept < std::min(cells.size(), layout_.is_number.size()) &&
           (!layout_.is_number[kept] || number_in(cells[kept], content_) || !has_message))
      ++kept;
    cells.resize(kept);
    cells.resize(layout_.is_number.size());
  }

  void add_row(const Cells& cells, std::size_t row) {
    std::size_t texts = 0;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (i < layout_.is_number.size() && !layout_.is_number[i]) {
        add_text(table_.texts[texts++], {row, cells[i]});
      } else {
        add_number(i - texts, {row, cells[i]});
      }
    }
  }

  void add_text(TextColumn& column, const Cell& cell) {
    if (cell.text.empty()) return;
    column.cells.push_back(cell);
    if ((content_ == Content::values && !column.title.empty()) || !number_in(cell.text, content_)) return;
    table_.fail(file_, cell.row,
                fmt::format("column {} holds the number {} here, but none in other lines: every entry "
                            "must be a finite number",
                            column.place, excerpt(cell.text)));
  }

  void add_number(std::size_t column, const Cell& cell) {
    const std::string scaled = layout_.scale ? with_scale(cell) : "";
    const std::string_view spelled = layout_.scale ? scaled : cell.text;
    if (const std::optional<double> number = number_in(spelled, content_)) {
      marks_.see(file_, cell.text, table_.lines.back().second + cell.row - table_.lines.back().first);
      table_.entries.push_back(*number);
      if (content_ == Content::fractions) table_.spellings.push_back(plain_spelling(spelled));
      return;
    }
    const bool has_failed = content_ == Content::values && tells_of_failure(cell.text);
    if (has_failed) table_.note_failed_run(file_, cell.row, failed_run(cell.text));
    if (table_.allows_failed_runs && (has_failed || marks_missing_number(cell.text))) {
      table_.entries.push_back(std::numeric_limits<double>::quiet_NaN());
      return;
    }
    // Blanks give no columns that a damaged cell could be kept to: `5 %` is two cells.
    const bool may_go_unused = content_ == Content::values && table_.columns > 1 && column < table_.columns &&
                               (layout_.separator != blanks || marks_no_number(cell.text));
    if (!may_go_unused) table_.fail(file_, cell.row, why_no_number(cell.text));
    table_.faults.try_emplace(column, cell);
    table_.entries.push_back(std::numeric_limits<double>::quiet_NaN());
  }

  /// The scale becomes the cell's exponent, so that the product is rounded once.
  std::string with_scale(const Cell& cell) const {
    const std::string plain = plain_spelling(cell.text);
    if (cell_number(plain) && plain.find('e') != std::string::npos) {
      table_.fail(
          file_, cell.row,
          fmt::format("{} has an exponent of its own below a line with a common factor: keep one of them",
                      excerpt(cell.text)));
    }
    return fmt::format("{}e{}", plain, *layout_.scale);
  }

  /// R and Fortran wrap a long list into lines of equal length, and a last one that is shorter.
  bool may_be_wrapped_end(const Cells& cells, std::size_t row) const {
    const std::size_t width = layout_.is_number.size();
    return cells.size() < width && row > 0 && table_.columns == width && layout_.separator == blanks &&
           !Lines(layout_.rows).next();
  }

  void require_wrapped_end(const Cells& cells, std::size_t row) const {
    if (may_be_wrapped_end(cells, row)) return;
    const std::size_t numbers = table_.entries.size() - row * table_.columns;
    if (numbers == table_.columns) return;  // only remarks are left out
    table_.fail(
        file_, row,
        fmt::format("this line has {} {}, and others have {}: all must have as many{}", numbers,
                    numbers == 1 ? "number" : "numbers", table_.columns,
                    layout_.separator == ',' ? ", with none missing and without thousands separators" : ""));
  }

  const InputFile& file_;
  Content content_;
  Layout layout_;
  /// Up to the last column of numbers.
  std::size_t least_width_ = 0;
  DecimalMarks marks_;
  TextColumn comments_;
  Table table_;
};

}  // namespace

Table read_text_table(const InputFile& file, Content content, const Expected& expected) {
  return TextTableReader(file, content, expected).read();
}

}  // namespace randlat::files
