#include "files/text/bracketed_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <string_view>
#include <utility>
#include <vector>

#include "core/files/cell.hpp"

namespace randlat::files {
namespace {

/// The brackets, separators, line ends and words of a text, without its blanks and comments.
class ListTokens {
 public:
  explicit ListTokens(std::string_view text) : rest_(text) {}

  /// Empty at the end.
  std::string_view next() {
    if (last_ == "\n") ++line_;
    skip(rest_.find_first_not_of(" \t"));
    if (rest_.starts_with("(*") || rest_.starts_with("//") || rest_.starts_with('#') ||
        rest_.starts_with("% ")) {
      if (!marks_no_number(word())) skip(rest_.find('\n'));
    }
    last_ = word();
    skip(last_.size());
    return last_;
  }

  std::size_t line() const { return line_; }

 private:
  std::string_view word() const {
    return rest_.substr(0, std::max<std::size_t>(rest_.find_first_of("[]{},; \t\n"), 1));
  }
  void skip(std::size_t count) { rest_.remove_prefix(std::min(count, rest_.size())); }

  std::string_view rest_;
  std::string_view last_;
  std::size_t line_ = 1;
};

bool opens_list(std::string_view token) { return token == "[" || token == "{"; }
bool closes_list(std::string_view token) { return token == "]" || token == "}"; }

/// Goes past the first bracket, and before it `x =`, `array(` or `Float32`. False if there is none.
bool enter_list(ListTokens& tokens) {
  std::string_view token = tokens.next();
  while (token == "\n") token = tokens.next();
  if (ListTokens ahead = tokens; !token.empty() && is_letter(token[0]) && ahead.next() == "=") {
    tokens = ahead;
    token = tokens.next();
  }
  if (token.ends_with("array(") || token.starts_with("Float") || token.starts_with("Int"))
    token = tokens.next();
  return opens_list(token);
}

/// Whether the list that has been entered ends the file. Throws if it does not end at all.
bool fills_file(const InputFile& file, ListTokens tokens) {
  for (std::size_t depth = 1; depth > 0;) {
    const std::string_view token = tokens.next();
    if (token.empty()) file.fail(tokens.line(), "a bracket is not closed: is the file cut off?");
    if (opens_list(token)) ++depth;
    if (closes_list(token)) --depth;
  }
  for (std::string_view token = tokens.next(); !token.empty(); token = tokens.next()) {
    if (token != "\n" && token != ";" && token != "," && token != ")" && !token.starts_with("dtype="))
      return false;
  }
  return true;
}

class ListReader {
 public:
  ListReader(const InputFile& file, Content content, const Expected& expected, ListTokens tokens)
      : file_(file), content_(content), tokens_(tokens) {
    table_.allows_failed_runs = expected.allows_failed_runs;
  }

  Table read() && {
    std::string_view before = "[";
    for (std::string_view token = tokens_.next(); depth_ > 0; token = tokens_.next()) {
      if (token == "\n") {
        has_marked_rows_ = has_marked_rows_ || (depth_ == 1 && before != "," && row_is_open_ && goes_on());
        if (depth_ == 1) row_is_open_ = false;
        continue;
      }
      if (token == "," && (before == "," || opens_list(before)))
        file_.fail(tokens_.line(), why_no_number(""));
      take(token);
      before = token;
    }
    if (rows_.empty()) file_.fail("the list is empty: it should hold numbers");
    shape();
    return std::move(table_);
  }

 private:
  struct Row {
    std::size_t line;
    std::size_t length;
  };

  bool goes_on() const { return !closes_list(ListTokens(tokens_).next()); }

  void take(std::string_view token) {
    if (opens_list(token) || closes_list(token) || token == ";") {
      if (opens_list(token) && ++depth_ > 2)
        file_.fail(tokens_.line(), "lists are nested three deep: give a list of rows");
      if (closes_list(token) && depth_-- == 2 && !row_is_open_) file_.fail(tokens_.line(), "a row is empty");
      is_nested_ = is_nested_ || depth_ == 2;
      has_marked_rows_ = has_marked_rows_ || token == ";";
      row_is_open_ = false;
    } else if (token != ",") {
      add_number(token);
    }
    if (is_nested_ && has_bare_number_)
      file_.fail(tokens_.line(), "the list holds both numbers and lists: give a list of rows");
  }

  void add_number(std::string_view word) {
    if (word.find(':') != std::string_view::npos) {
      file_.fail(tokens_.line(), "this is a list of JSON objects: give a list of numbers or of rows, or CSV");
    }
    if (word.size() > 2 && word.front() == word.back() && (word[0] == '"' || word[0] == '\''))
      word = word.substr(1, word.size() - 2);
    if (word.starts_with("np.float") && word.ends_with(')')) {
      word.remove_suffix(1);
      word.remove_prefix(word.find('(') + 1);
    }
    const std::optional<double> number = number_in(word, content_);
    if (!number && !(table_.allows_failed_runs && (marks_missing_number(word) || word == "np.nan")))
      file_.fail(tokens_.line(), why_no_number(word));
    if (!std::exchange(row_is_open_, true)) rows_.push_back({tokens_.line(), 0});
    ++rows_.back().length;
    has_bare_number_ = has_bare_number_ || depth_ == 1;
    table_.entries.push_back(number.value_or(std::numeric_limits<double>::quiet_NaN()));
    if (content_ == Content::fractions) table_.spellings.push_back(plain_spelling(word));
  }

  /// Lines that only wrap a flat list are no rows. MATLAB ends a row with `;`, or with a line without a
  /// comma.
  void shape() {
    table_.columns = rows_[0].length;
    const auto odd =
        std::ranges::find_if(rows_, [&](const Row& row) { return row.length != table_.columns; });
    const bool is_even = odd == rows_.end();
    const bool may_be_rows = table_.columns == 1 || content_ == Content::coordinates;
    if (!is_nested_ && !has_marked_rows_ && (!is_even || !may_be_rows)) {
      table_.columns = table_.entries.size();
      rows_.resize(1);
    } else if (!is_even && (is_nested_ || odd + 1 != rows_.end() || odd->length > table_.columns)) {
      file_.fail(odd->line, fmt::format("a row of length {} follows one of length {}: all must be as long",
                                        odd->length, table_.columns));
    }
    for (std::size_t row = 0; row < rows_.size(); ++row) table_.start_row(row, rows_[row].line);
  }

  const InputFile& file_;
  Content content_;
  ListTokens tokens_;
  std::size_t depth_ = 1;
  bool row_is_open_ = false;
  bool is_nested_ = false;
  bool has_bare_number_ = false;
  bool has_marked_rows_ = false;
  std::vector<Row> rows_;
  Table table_;
};

}  // namespace

std::optional<Table> read_bracketed_list(const InputFile& file, Content content, const Expected& expected) {
  ListTokens tokens(file.contents());
  if (!enter_list(tokens) || !fills_file(file, tokens)) return std::nullopt;
  return ListReader(file, content, expected, tokens).read();
}

}  // namespace randlat::files
