#include "core/files/table_writer.hpp"

#include <fmt/compile.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <utility>

#include "core/files/cell.hpp"
#include "core/files/npy.hpp"

namespace randlat::files {
namespace {

std::string header_cell(std::string_view name) {
  name = trimmed(name);
  if (std::ranges::all_of(name, [](char c) { return is_letter(c) || is_ascii_digit(c) || c == '_'; }))
    return std::string(name);
  const bool is_formula = name.find_first_of("=+-@") == 0;
  return fmt::format("\"{}{}\"", is_formula ? "'" : "",
                     boost::replace_all_copy(std::string(name), "\"", "\"\""));
}

}  // namespace

TableWriter::Format TableWriter::format_for(const std::filesystem::path& path) {
  return lower_case(path.extension().string()) == ".npy" ? Format::npy : Format::csv;
}

TableWriter::TableWriter(OutputFile& file, Format format, std::size_t rows, std::size_t columns,
                         std::span<const std::string> names)
    : file_(file), format_(format), columns_(std::max<std::size_t>(columns, 1)) {
  if (format != Format::npy) {
    for (std::size_t j = 0; j < names.size(); ++j)
      file_.write(header_cell(names[j]) + (j + 1 == names.size() ? '\n' : ','));
    return;
  }
  file_.write(
      npy_header(columns == flat ? fmt::format("({},)", rows) : fmt::format("({}, {})", rows, columns)));
}

void TableWriter::append(std::span<const double> entries) {
  if (format_ == Format::npy) {
    file_.write({reinterpret_cast<const char*>(entries.data()), entries.size_bytes()});
    return;
  }
  std::array<char, 32> text{};  // the shortest form of a double has at most 24 characters
  std::size_t column = 0;
  for (const double entry : entries) {
    char* end = fmt::format_to(text.data(), FMT_COMPILE("{}"), entry);
    // A bare 0 above a lone column is also the header that pandas writes.
    if (std::exchange(is_at_start_, false) && columns_ == 1 && entry == 0) end = fmt::format_to(end, ".0");
    if (++column == columns_) column = 0;
    *end++ = column == 0 ? '\n' : ',';
    file_.write({text.data(), end});
  }
}

}  // namespace randlat::files
