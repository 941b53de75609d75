#include "core/files/npy.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"
#include "files/text/rows.hpp"

namespace randlat::files {
namespace {

constexpr char native_order = std::endian::native == std::endian::little ? '<' : '>';

template <class Stored>
double stored_entry(const char* bytes, bool swapped) {
  std::array<char, sizeof(Stored)> copy{};
  std::copy_n(bytes, copy.size(), copy.begin());
  if (swapped) std::ranges::reverse(copy);
  return static_cast<double>(std::bit_cast<Stored>(copy));
}

struct EntryType {
  std::string_view code;
  std::size_t size;
  double (*read)(const char*, bool);
};

template <class Stored>
constexpr EntryType entry_type(std::string_view code) {
  return {code, sizeof(Stored), stored_entry<Stored>};
}

constexpr std::array entry_types{
    entry_type<double>("f8"),        entry_type<float>("f4"),         entry_type<std::int64_t>("i8"),
    entry_type<std::int32_t>("i4"),  entry_type<std::int16_t>("i2"),  entry_type<std::int8_t>("i1"),
    entry_type<std::uint64_t>("u8"), entry_type<std::uint32_t>("u4"), entry_type<std::uint16_t>("u2"),
    entry_type<std::uint8_t>("u1"),  entry_type<std::uint8_t>("b1"),
};

/// The header, a Python dictionary, and the bytes after it.
std::pair<std::string_view, std::string_view> split_npy(const InputFile& file) {
  const std::string_view bytes = file.contents();
  if (bytes.size() < 12) file.fail("the .npy file is cut off in its header");
  const auto version = static_cast<unsigned char>(bytes[6]);
  if (version < 1 || version > 3) {
    file.fail(fmt::format("the .npy format has version {}, and only 1 to 3 are known", version));
  }
  const std::size_t start = version == 1 ? 10 : 12;
  std::size_t length = 0;
  for (std::size_t i = start; i > 8; --i) length = 256 * length + static_cast<unsigned char>(bytes[i - 1]);
  if (length > bytes.size() - start) file.fail("the .npy file is cut off in its header");
  return {bytes.substr(start, length), bytes.substr(start + length)};
}

/// The header from the value of `key` on.
std::string_view npy_field(const InputFile& file, std::string_view header, std::string_view key) {
  const std::size_t colon = header.find(':', header.find(key));
  const std::string_view value = colon == std::string_view::npos ? "" : trimmed(header.substr(colon + 1));
  if (value.empty()) file.fail(fmt::format("the .npy header is damaged: it has no '{}'", key));
  return value;
}

std::vector<std::size_t> npy_shape(const InputFile& file, std::string_view header) {
  const std::string_view field = npy_field(file, header, "shape");
  if (field[0] != '(') file.fail("the .npy header is damaged: its shape is no tuple");
  const std::string_view tuple = trimmed(field.substr(1, field.find(')') - 1));
  std::vector<std::size_t> shape;
  for (std::string_view cell : tuple.empty() ? Cells() : split(tuple, ',')) {
    if (cell.ends_with('L')) cell.remove_suffix(1);  // Python 2
    std::size_t extent = 0;
    if (!is_bare_integer(cell) ||
        std::from_chars(cell.data(), cell.data() + cell.size(), extent).ec != std::errc()) {
      file.fail(fmt::format("the .npy header is damaged: its shape has {}", excerpt(cell)));
    }
    if (extent == 0) file.fail("the array is empty: it should hold numbers");
    shape.push_back(extent);
  }
  if (shape.size() > 2)
    file.fail(fmt::format("the array has {} dimensions: it must have 1 or 2", shape.size()));
  return shape;
}

}  // namespace

Table read_npy(const InputFile& file, const Expected& expected) {
  const auto [header, data] = split_npy(file);
  const std::string_view field = npy_field(file, header, "descr");
  const std::string_view description = field.substr(1, field.find(field[0], 1) - 1);
  const auto* const type = std::ranges::find_if(entry_types, [&](const EntryType& known) {
    return description.size() == 3 && description.find_first_of("<>|=") == 0 &&
           description.ends_with(known.code);
  });
  if (type == entry_types.end()) {
    const bool complex = description.find('c') == 1;
    file.fail(fmt::format("the array has {} {}: save real numbers, such as a{}.astype(float)",
                          complex ? "the complex type" : "the type", excerpt(description),
                          complex ? ".real" : ""));
  }
  const bool swapped = description[0] == (native_order == '<' ? '>' : '<');
  const std::string_view order = npy_field(file, header, "fortran_order");
  const bool by_columns = order.starts_with("True");
  if (!by_columns && !order.starts_with("False")) file.fail("the .npy header is damaged at 'fortran_order'");

  std::vector<std::size_t> shape = npy_shape(file, header);
  Table table;
  table.allows_failed_runs = expected.allows_failed_runs;
  table.is_flat_array = shape.size() < 2;
  shape.resize(2, 1);
  const std::size_t rows = shape[0];
  table.columns = shape[1];
  const bool too_short = data.size() / type->size / table.columns < rows;
  if (too_short || data.size() != rows * table.columns * type->size) {
    file.fail(fmt::format("{} bytes follow the header of {} × {} entries of {} bytes: {}", data.size(), rows,
                          table.columns, type->size,
                          too_short ? "the file is cut off" : "save one array a file"));
  }
  table.entries.reserve(rows * table.columns);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t column = 0; column < table.columns; ++column) {
      const std::size_t index = by_columns ? column * rows + row : row * table.columns + column;
      const double entry = type->read(data.data() + index * type->size, swapped);
      if (std::isinf(entry) || (std::isnan(entry) && !table.allows_failed_runs))
        table.fail(file, row, why_no_number(fmt::format("{}", entry)));
      table.entries.push_back(entry);
    }
  }
  return table;
}

std::string npy_header(std::string_view shape) {
  std::string dictionary =
      fmt::format("{{'descr': '{}f8', 'fortran_order': False, 'shape': {}, }}", native_order, shape);
  constexpr std::size_t length = 128 - 10;  // the entries start at a multiple of 64 bytes
  dictionary.resize(length - 1, ' ');
  return std::string("\x93NUMPY\x01\0", 8) + static_cast<char>(length) + '\0' + dictionary + '\n';
}

}  // namespace randlat::files
