#include <fmt/format.h>
#include <fmt/ranges.h>
#include <rapidcheck.h>

#include <bit>
#include <cmath>

#include "core/files/lattice_file.hpp"
#include "core/files/npy.hpp"
#include "core/files/samples.hpp"
#include "support/effort.hpp"

namespace randlat::files {
namespace {

template <class Property>
void check_reader(const Property& property) {
  for (int round = 0; round < 3 * testing::effort(); ++round) REQUIRE(rc::check(property));
}

int draw_below(int bound) { return *rc::gen::resize(100, rc::gen::inRange(0, bound)); }
bool draw_flag() { return draw_below(2) == 1; }

/// Any bits, a small integer, or a short decimal.
double draw_real() {
  if (draw_flag()) return (draw_below(4000) - 1000) / std::pow(10.0, draw_below(4));
  const auto value = std::bit_cast<double>(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
  return std::isfinite(value) ? value : 0;
}

/// One way to save a table.
struct Dialect {
  std::string separator = *rc::gen::element<std::string>(",", ", ", ";", "\t", " ", "   ");
  std::string line_end = *rc::gen::element<std::string>("\n", "\r\n", "\r");
  std::string opening = *rc::gen::element<std::string>("", "# note 1, 2", "% note", "Results of the run");
  bool quoted = draw_flag();
  bool decimal_comma = draw_flag() && (quoted || separator[0] != ',');
  /// Shortest, `e`, or Fortran's `D`.
  int spelling = draw_below(3);
  bool header = draw_flag();
  /// From 0, from 1, or none.
  int index = draw_below(4);
  bool blank_lines = draw_flag();
  int encoding = draw_below(4);

  std::string cell(double value) const {
    std::string text = spelling == 0 ? fmt::format("{}", value) : fmt::format("{:.16e}", value);
    if (spelling == 2) std::ranges::replace(text, 'e', 'D');
    if (decimal_comma) std::ranges::replace(text, '.', ',');
    return quoted ? '"' + text + '"' : text;
  }

  std::string write(const Reals& entries, const std::vector<std::string>& names) const {
    std::string text = opening.empty() ? "" : opening + line_end;
    if (header)
      text += fmt::format("{}{}{}", index < 2 ? "k" + separator : "", fmt::join(names, separator), line_end);
    for (std::size_t i = 0; i < entries.size(); ++i) {
      const std::size_t row = i / names.size();
      if (i % names.size() == 0 && index < 2)
        text += std::to_string(row + static_cast<std::size_t>(index)) + separator;
      text += cell(entries[i]) + ((i + 1) % names.size() == 0 ? line_end : separator);
      if (blank_lines && i + 1 == names.size()) text += line_end;
    }
    RC_LOG() << text;
    if (encoding < 2) return encoding == 0 ? text : "\xEF\xBB\xBF" + text;
    return as_utf16(text, encoding == 3);
  }
};

Reals draw_reals(std::size_t count) {
  Reals values(count);
  std::ranges::generate(values, draw_real);
  return values;
}

/// read() must give `expected`. Only short spellings can be ambiguous, and only they may be refused.
template <class Read, class Expected>
void require_right_or_ambiguous(const Dialect& dialect, const Read& read, const Expected& expected) {
  try {
    RC_ASSERT(read() == expected);
  } catch (const Error& error) {
    const std::string message = error.what();
    RC_LOG() << message;
    RC_ASSERT(dialect.spelling == 0);
    RC_ASSERT(message.find(" may ") != std::string::npos ||
              message.find("counts the rows") != std::string::npos);
  }
}

}  // namespace

TEST_CASE("values come back from every dialect") {
  check_reader([] {
    const Reals values = draw_reals(3 + static_cast<std::size_t>(draw_below(20)));
    const Dialect dialect;
    require_right_or_ambiguous(
        dialect, [&] { return reading_of(dialect.write(values, {"f"}), {}, values.size()).values; }, values);
  });
}

TEST_CASE("values after their points come back from every dialect, also once two rows are swapped") {
  check_reader([] {
    const Reals values = draw_reals(3 + static_cast<std::size_t>(draw_below(20)));
    const Reals x = points(sample_design(values.size()), 0, std::ssize(values));
    Reals table;
    for (std::size_t k = 0; k < values.size(); ++k)
      table.insert(table.end(), {x[2 * k], x[2 * k + 1], values[k]});
    const Dialect dialect;
    const auto read = [&] { return values_in(dialect.write(table, {"x1", "x2", "f"}), values.size()); };
    require_right_or_ambiguous(dialect, read, values);
    std::swap_ranges(table.begin(), table.begin() + 3, table.end() - 3);
    require_right_or_ambiguous(dialect, read, values);
  });
}

TEST_CASE("points come back from every dialect, and never with a damaged entry") {
  check_reader([] {
    std::vector<std::string> names(1 + static_cast<std::size_t>(draw_below(4)));
    for (std::size_t j = 0; j < names.size(); ++j) names[j] = fmt::format("x{}", j + 1);
    Reals x = draw_reals(names.size() * (2 + static_cast<std::size_t>(draw_below(8))));
    const Dialect dialect;
    const auto read = [&] { return points_in(dialect.write(x, names), names.size()); };
    require_right_or_ambiguous(dialect, read, x);
    x[static_cast<std::size_t>(draw_below(static_cast<int>(x.size())))] = draw_flag() ? NAN : -HUGE_VAL;
    RC_ASSERT_THROWS_AS(read(), Error);
  });
}

TEST_CASE("a shift and a list of z come back from every dialect") {
  check_reader([] {
    Reals shift(2 + static_cast<std::size_t>(draw_below(8)));
    std::ranges::generate(shift, [] { return draw_below(1000) / 1000.0; });
    std::vector<Residue> z(shift.size());
    std::ranges::generate(z, [] { return 1 + draw_below(8190); });
    const Dialect dialect;
    require_right_or_ambiguous(
        dialect,
        [&] {
          return read_shift({"f", dialect.write(shift, {"shift"})});
        },
        shift);
    require_right_or_ambiguous(
        dialect,
        [&] {
          return read_lattice_file({"f", dialect.write({z.begin(), z.end()}, {"z"})}, 8191).lattice.z();
        },
        z);
  });
}

TEST_CASE("an array comes back from .npy, and never from a part of the file") {
  check_reader([] {
    const Reals x = draw_reals(2 * (1 + static_cast<std::size_t>(draw_below(8))));
    const std::string bytes = npy_header(fmt::format("({}, 2)", x.size() / 2)) +
                              std::string(reinterpret_cast<const char*>(x.data()), 8 * x.size());
    RC_ASSERT(points_in(bytes) == x);
    const auto kept = static_cast<std::size_t>(draw_below(static_cast<int>(bytes.size())));
    RC_ASSERT_THROWS_AS(points_in(bytes.substr(0, kept)), Error);
  });
}

}  // namespace randlat::files
