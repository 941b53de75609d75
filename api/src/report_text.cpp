// A report as people read it.

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "api/report.hpp"

namespace randlat::api {
namespace {

constexpr int shown_digits = 7;
constexpr std::size_t shown_items = 20;

template <class Item, class Show>
std::string show_list(const std::vector<Item>& values, bool whole, const Show& show) {
  const std::size_t count = whole ? values.size() : std::min(values.size(), shown_items);
  std::string text = values.empty() ? "none" : "";
  for (std::size_t i = 0; i < count; ++i) text += (i == 0 ? "" : ",") + show(values[i]);
  if (count < values.size()) text += fmt::format(",... ({} in all; --json has them)", values.size());
  return text;
}

std::string show_real(double value) { return fmt::format("{:.{}g}", value, shown_digits); }

std::size_t shown_width(std::string_view text) {
  const auto starts_character = [](unsigned char c) { return (c & 0xC0U) != 0x80U; };
  return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

std::string align_columns(const std::vector<std::vector<std::string>>& table) {
  std::vector<std::size_t> widths;
  for (const auto& row : table) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], shown_width(row[i]));
  }
  std::string text;
  for (const auto& row : table) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      line += row[i] + std::string(widths[i] + 2 - shown_width(row[i]), ' ');
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string indent_lines(std::string_view lines) {
  std::string text;
  for (const char c : lines) {
    if (text.empty() || text.back() == '\n') text += "  ";
    text += c;
  }
  return text;
}

std::string show_field(const Field& field);

/// Whether the value is shown as lines under its key, and not beside it.
bool is_block(const Field& field) {
  const auto* rows = std::get_if<Rows>(&field.value);
  if (std::holds_alternative<Matrix>(field.value)) return !field.shown_as;
  return std::holds_alternative<Nested>(field.value) || (rows != nullptr && !rows->empty());
}

std::string show_rows(const Rows& rows) {
  std::vector<std::vector<std::string>> table(1);
  for (const Report& row : rows) {
    std::vector<std::string> cells;
    for (const Field& cell : row.fields()) {
      if (!cell.is_shown || is_block(cell)) continue;
      std::vector<std::string>& heads = table.front();
      const auto column = static_cast<std::size_t>(std::ranges::find(heads, cell.key) - heads.begin());
      if (column == heads.size()) heads.push_back(cell.key);
      cells.resize(heads.size());
      cells[column] = show_field(cell);
    }
    table.push_back(std::move(cells));
  }
  return rows.empty() ? "none" : align_columns(table);
}

struct ShowValue {
  bool in_full;

  std::string operator()(std::monostate /*none*/) const { return "none"; }
  std::string operator()(bool value) const { return value ? "yes" : "no"; }
  std::string operator()(const std::string& value) const { return value; }
  std::string operator()(const Integer& value) const { return value.str(); }
  std::string operator()(const Rational& value) const { return to_string(value); }
  std::string operator()(Seed seed) const { return std::to_string(seed.value); }
  std::string operator()(double value) const { return in_full ? fmt::format("{}", value) : show_real(value); }
  std::string operator()(const WideDouble& value) const { return value.to_decimal(shown_digits); }
  std::string operator()(const Certified& value) const { return value.shown(); }
  std::string operator()(const std::vector<std::int64_t>& values) const {
    return show_list(values, in_full, [](std::int64_t value) { return std::to_string(value); });
  }
  std::string operator()(const std::vector<double>& values) const { return show_list(values, false, *this); }
  std::string operator()(const std::vector<Certified>& values) const {
    return show_list(values, false, *this);
  }
  std::string operator()(const std::vector<std::string>& values) const {
    return show_list(values, true, *this);
  }
  std::string operator()(const Nested& value) const { return value->to_text(); }
  std::string operator()(const Rows& rows) const { return show_rows(rows); }
  std::string operator()(const Matrix& rows) const {
    std::string text;
    for (const std::vector<double>& row : rows) text += (*this)(row) + '\n';
    return text;
  }
};

std::string remark_of(const Field& field) { return field.remark.empty() ? "" : "  (" + field.remark + ")"; }

std::string show_field(const Field& field) {
  const std::string text =
      field.shown_as ? *field.shown_as : std::visit(ShowValue{field.in_full}, field.value);
  return is_block(field) ? text : text + remark_of(field);
}

}  // namespace

std::string Report::to_text() const {
  std::size_t width = 0;
  for (const Field& field : fields_) {
    if (field.is_shown && !is_block(field)) width = std::max(width, field.key.size());
  }
  std::string text;
  for (const Field& field : fields_) {
    if (!field.is_shown) continue;
    text += is_block(field) ? field.key + remark_of(field) + '\n' + indent_lines(show_field(field))
                            : fmt::format("{:{}}  {}\n", field.key, width, show_field(field));
  }
  return text + prose_;
}

}  // namespace randlat::api
