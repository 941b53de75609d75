#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "conformance/draws.hpp"
#include "conformance/instance.hpp"
#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "core/files/table.hpp"

namespace randlat::conformance {
namespace {

constexpr std::string_view json_space = " \t\r\n";

std::string_view without_leading(std::string_view text, std::string_view characters) {
  return text.substr(std::min(text.find_first_not_of(characters), text.size()));
}

bool is_array_of_objects(std::string_view text) {
  text = without_leading(text, json_space);
  return text.starts_with('[') && without_leading(text.substr(1), json_space).starts_with('{');
}

/// The length of the object that opens the text. Nothing if it does not close.
std::optional<std::size_t> object_length(std::string_view text) {
  std::size_t depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') in_string = !in_string;
    if (in_string) {
      if (text[i] == '\\') ++i;
    } else if (text[i] == '{') {
      ++depth;
    } else if (text[i] == '}' && --depth == 0) {
      return i + 1;
    }
  }
  return std::nullopt;
}

/// Three numbers or more, one of them a shift. No file of one lattice has such a line.
bool is_row_of_draw(std::string_view line) {
  constexpr std::string_view between = " \t,;[]\"";
  line = line.substr(0, line.find_first_of("#%/"));
  std::vector<double> numbers;
  while (!(line = without_leading(line, between)).empty()) {
    const std::string_view cell = line.substr(0, line.find_first_of(between));
    const std::optional<double> number = files::cell_number(cell);
    if (!number) return false;
    numbers.push_back(*number);
    line.remove_prefix(cell.size());
  }
  if (numbers.size() < 3 || std::max(numbers[0], numbers[1]) < 2) return false;
  // A row starts with N and z_1 = 1, perhaps after an index.
  const bool starts_as_row = numbers[1] == 1 || numbers[2] == 1;
  return std::ranges::any_of(numbers, [&](double x) { return x < 1 && (x > 0 || starts_as_row); });
}

Draws draws_of_table(const files::InputFile& file) {
  files::Table table = files::read_table(file, files::Content::coordinates);
  files::require_full_rows(file, table);
  if (table.columns % 2 == 0 && table.counts_rows(0)) table.drop_column(0);
  Draws draws;
  auto run = table.lines.begin();
  for (std::size_t row = 0; row < table.rows(); ++row) {
    if (run != table.lines.end() && run + 1 != table.lines.end() && run[1].first == row) ++run;
    try {
      draws.add_row(std::span(table.entries).subspan(row * table.columns, table.columns),
                    run == table.lines.end() ? 0 : run->second + (row - run->first));
    } catch (const Error& error) {
      table.fail(file, row, error.what());
    }
  }
  return draws;
}

/// Draws under other parameters have another law.
void require_same_parameters(const JsonNode& entry, const JsonValue& first) {
  constexpr std::array keys{
      "alpha",      "weights", "squared_weights", "order_weights", "squared_order_weights",
      "max_points", "tau",     "greedy",          "criterion",     "min_modulus"};
  for (const JsonValue& member : entry.value().children) {
    if (std::ranges::count(keys, member.key) == 0) continue;
    const auto before = std::ranges::find(first.children, member.key, &JsonValue::key);
    if (before == first.children.end() || write_json(*before) != write_json(member)) {
      entry.fail(fmt::format("'{}' differs from that of the first draw", member.key));
    }
  }
}

void add_json_entry(const files::InputFile& file, std::string_view text, std::size_t line, DrawFile& found) {
  const files::InputFile piece(fmt::format("{}, line {}", file.name(), line), std::string(text));
  std::optional<files::JsonFile> json;
  try {
    json.emplace(piece);
  } catch (const Error&) {
    // Once more in its place, so that the parser counts the lines of the file.
    const files::InputFile in_place(file.name(), std::string(line - 1, '\n') + std::string(text));
    json.emplace(in_place);
    throw;
  }
  const JsonNode entry(piece, json->root());
  if (!found.first_entry) found.first_entry = json->root();
  require_same_parameters(entry, *found.first_entry);
  const Draw draw = draw_of(entry);
  entry.blame([&] { found.draws.add(draw.modulus, draw.z, draw.shift, line); });
}

/// One object at a time, so that no tree of the whole file is made.
DrawFile draws_of_json(const files::InputFile& file) {
  std::string_view rest = file.contents();
  std::size_t line = 1;
  const auto pass = [&](std::size_t length) {
    line += static_cast<std::size_t>(std::ranges::count(rest.substr(0, length), '\n'));
    rest.remove_prefix(length);
  };
  const auto pass_all = [&](std::string_view these) {
    pass(rest.size() - without_leading(rest, these).size());
  };
  const bool is_array = is_array_of_objects(rest);
  if (is_array) pass(rest.find('[') + 1);

  DrawFile found;
  for (pass_all(json_space); rest.starts_with('{'); pass_all(" \t\r\n,")) {
    const std::optional<std::size_t> length = object_length(rest);
    if (!length) file.fail(line, "this draw does not end: a brace or a quote is missing");
    add_json_entry(file, rest.substr(0, *length), line, found);
    pass(*length);
  }
  if (is_array && rest.empty()) file.fail(line, "the JSON ends too early: the file is cut off");
  if (is_array && rest.starts_with(']')) {
    pass(1);
    pass_all(json_space);
  }
  if (!rest.empty()) {
    file.fail(line, "expected a draw in braces, not " + excerpt(rest.substr(0, rest.find('\n'))));
  }
  return found;
}

}  // namespace

bool holds_draws(const files::InputFile& file) {
  std::string_view text = file.contents();
  if (file.is_npy()) {
    const files::Table table = files::read_table(file, files::Content::coordinates);
    return table.columns >= 3 && table.at(0, 0) >= 2 && table.at(0, table.columns - 1) < 1;
  }
  if (is_array_of_objects(text)) return true;
  if (file.is_json_object()) {
    text = without_leading(text, json_space);
    const std::string_view first = text.substr(0, object_length(text).value_or(text.size()));
    if (first.find("\"shift\"") == std::string_view::npos && first.find("\"z\"") == std::string_view::npos) {
      return false;
    }
    if (without_leading(text.substr(first.size()), " \t\r\n,").starts_with('{')) return true;
    return first.find("\"format\"") == std::string_view::npos &&
           first.substr(0, first.find('\n')).find("\"shift\"") != std::string_view::npos;
  }
  for (int line = 0; line < 50 && !text.empty(); ++line) {
    const std::size_t end = std::min(text.find('\n'), text.size() - 1);
    if (is_row_of_draw(files::trimmed(text.substr(0, text[end] == '\n' ? end : end + 1)))) return true;
    text.remove_prefix(end + 1);
  }
  return false;
}

DrawFile read_draws(const files::InputFile& file) {
  if (!file.is_npy() && (file.is_json_object() || is_array_of_objects(file.contents()))) {
    return draws_of_json(file);
  }
  return {draws_of_table(file), std::nullopt};
}

}  // namespace randlat::conformance
