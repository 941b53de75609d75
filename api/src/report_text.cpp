#include "report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "arguments.hpp"
#include "enclosure_text.hpp"
#include "terminal.hpp"

namespace randlat::api {
namespace {

using ReportJson = nlohmann::ordered_json;

constexpr int shown_digits = 7;
constexpr std::size_t shown_items = 20;

template <class Item, class Show>
std::string show_list(std::span<const Item> values, bool whole, const Show& show) {
  const std::size_t count = whole ? values.size() : std::min(values.size(), shown_items);
  std::string text = values.empty() ? "none" : "";
  for (std::size_t i = 0; i < count; ++i) text += (i == 0 ? "" : ",") + show(values[i]);
  if (count < values.size()) text += fmt::format(",... ({} in all; --json has them)", values.size());
  return text;
}

std::string show_real(double value) { return fmt::format("{:.{}g}", value, shown_digits); }

ReportJson ends_as_json(const reference::Enclosure& value) {
  return ReportJson::array({value.lower(), value.upper()});
}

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

}  // namespace

struct Report::Contents {
  /// One value as the text shows it: beside its key, or as a block of lines under it.
  struct Shown {
    std::string key;
    std::string text;
    bool is_block = false;
  };

  ReportJson json = ReportJson::object();
  std::vector<Shown> shown;
  std::vector<std::string> warnings;

  void add(std::string_view key, ReportJson value, std::string text, bool is_block = false) {
    json[std::string(key)] = std::move(value);
    shown.push_back({std::string(key), std::move(text), is_block});
  }

  void add_as_decimal(std::string_view key, std::string decimal, std::string text) {
    add(key, nullptr, std::move(text));
    json[std::string(key) + "_decimal"] = std::move(decimal);
  }
};

Report::Report() : contents_(std::make_unique<Contents>()) {}
Report::Report(Report&& other) noexcept = default;
Report& Report::operator=(Report&& other) noexcept = default;
Report::~Report() = default;

Report& Report::flag(std::string_view key, bool value) {
  contents_->add(key, value, value ? "yes" : "no");
  return *this;
}

Report& Report::text(std::string_view key, std::string_view value) {
  contents_->add(key, std::string(value), std::string(value));
  return *this;
}

Report& Report::integer(std::string_view key, const Integer& value) {
  if (abs(value) > Integer(1) << 53) {
    contents_->add_as_decimal(key, value.str(), value.str());
  } else {
    contents_->add(key, value.convert_to<std::int64_t>(), value.str());
  }
  return *this;
}

Report& Report::real(std::string_view key, const WideDouble& value) {
  if (value.fits_double()) return real(key, value.to_double());
  contents_->add_as_decimal(key, value.to_decimal(), value.to_decimal(shown_digits));
  return *this;
}

Report& Report::real(std::string_view key, double value) {
  if (!std::isfinite(value)) throw Error(fmt::format("{} is past the range of doubles", key));
  contents_->add(key, value, show_real(value));
  return *this;
}

Report& Report::real(std::string_view key, const reference::Enclosure& value) {
  const WideDouble middle = value.value();
  if (middle.fits_double()) {
    contents_->add(key, middle.to_double(), show_enclosure(value));
  } else {
    contents_->add_as_decimal(key, middle.to_decimal(), show_enclosure(value));
  }
  contents_->json[std::string(key) + "_enclosure"] = ends_as_json(value);
  return *this;
}

Report& Report::rational(std::string_view key, const Rational& value) { return text(key, to_string(value)); }

Report& Report::seed(std::string_view key, std::uint64_t value) { return text(key, std::to_string(value)); }

Report& Report::none(std::string_view key) {
  contents_->add(key, nullptr, "none");
  return *this;
}

Report& Report::integers(std::string_view key, std::span<const std::int64_t> values, bool whole) {
  contents_->add(key, ReportJson::array_t(values.begin(), values.end()),
                 show_list(values, whole, [](std::int64_t value) { return std::to_string(value); }));
  return *this;
}

Report& Report::reals(std::string_view key, std::span<const double> values, bool every_bit) {
  const auto show = [&](double value) { return every_bit ? fmt::format("{}", value) : show_real(value); };
  contents_->add(key, ReportJson::array_t(values.begin(), values.end()), show_list(values, false, show));
  return *this;
}

Report& Report::reals(std::string_view key, std::span<const reference::Enclosure> values) {
  ReportJson middles = ReportJson::array();
  ReportJson ends = ReportJson::array();
  for (const reference::Enclosure& value : values) {
    const WideDouble middle = value.value();
    middles.push_back(middle.fits_double() ? ReportJson(middle.to_double()) : ReportJson());
    ends.push_back(ends_as_json(value));
  }
  contents_->add(key, std::move(middles), show_list(values, false, show_enclosure));
  contents_->json[std::string(key) + "_enclosure"] = std::move(ends);
  return *this;
}

Report& Report::texts(std::string_view key, std::span<const std::string> values) {
  contents_->add(key, ReportJson::array_t(values.begin(), values.end()),
                 show_list(values, true, std::identity()));
  return *this;
}

Report& Report::object(std::string_view key, Report value) {
  std::string lines = value.to_text();
  contents_->add(key, std::move(value.contents_->json), std::move(lines), true);
  return *this;
}

Report& Report::rows(std::string_view key, std::vector<Report> values) {
  ReportJson array = ReportJson::array();
  std::vector<std::vector<std::string>> table(1);
  for (Report& value : values) {
    array.push_back(std::move(value.contents_->json));
    std::vector<std::string> cells;
    for (const Contents::Shown& cell : value.contents_->shown) {
      if (cell.is_block) continue;
      std::vector<std::string>& heads = table.front();
      const auto column = static_cast<std::size_t>(std::ranges::find(heads, cell.key) - heads.begin());
      if (column == heads.size()) heads.push_back(cell.key);
      cells.resize(heads.size());
      cells[column] = cell.text;
    }
    table.push_back(std::move(cells));
  }
  contents_->add(key, std::move(array), values.empty() ? "none" : align_columns(table), !values.empty());
  return *this;
}

Report& Report::remark(std::string_view words) {
  Contents::Shown& last = contents_->shown.back();
  (last.is_block ? last.key : last.text) += fmt::format("  ({})", words);
  return *this;
}

Report& Report::shown_as(std::string words) {
  contents_->shown.back().text = std::move(words);
  return *this;
}

Report& Report::json_only() {
  contents_->shown.pop_back();
  return *this;
}

Report& Report::warning(std::string message) {
  contents_->warnings.push_back(std::move(message));
  return *this;
}

const std::vector<std::string>& Report::warnings() const { return contents_->warnings; }

std::string Report::to_json() const {
  return contents_->json.dump(-1, ' ', false, ReportJson::error_handler_t::replace) + '\n';
}

std::string Report::to_text() const {
  std::size_t width = 0;
  for (const Contents::Shown& value : contents_->shown)
    width = std::max(width, value.is_block ? 0 : value.key.size());
  std::string text;
  for (const Contents::Shown& value : contents_->shown) {
    text += value.is_block ? value.key + '\n' + indent_lines(value.text)
                           : fmt::format("{:{}}  {}\n", value.key, width, value.text);
  }
  return text;
}

void print(const Report& report, const Arguments& arguments) {
  print(arguments.has("--json") ? report.to_json() : report.to_text());
  for (const std::string& message : report.warnings()) warn(message);
}

}  // namespace randlat::api
