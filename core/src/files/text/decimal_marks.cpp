#include "files/text/decimal_marks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/excerpt.hpp"
#include "core/files/cell.hpp"

namespace randlat::files {

void DecimalMarks::see(const InputFile& file, std::string_view cell, std::size_t line) {
  const auto* const mark = std::ranges::find_if(cell, [](char c) { return c == '.' || c == ','; });
  if (mark == cell.end()) return;
  if (first_.empty()) {
    first_ = cell;
    first_line_ = line;
    mark_ = *mark;
  }
  if (*mark != mark_) {
    file.fail(line,
              fmt::format("{} and {} in line {} have different decimal marks: use one throughout, and no "
                          "thousands separators",
                          excerpt(cell), excerpt(first_), first_line_));
  }
  if (mark_ == ',' && may_group_thousands_) {
    const std::string_view before = std::string_view(cell.begin(), mark).substr(cell[0] == '-' ? 1 : 0);
    const std::string_view after(mark + 1, cell.end());
    may_group_thousands_ = is_bare_integer(before) && before.size() <= 3 && before[0] != '0' &&
                           is_bare_integer(after) && after.size() == 3;
  }
}

void DecimalMarks::finish(const InputFile& file) const {
  if (mark_ != ',' || !may_group_thousands_) return;
  file.fail(first_line_,
            fmt::format("the comma in {} may mark decimals or thousands, and no other number tells "
                        "which: write a decimal point, and no thousands separators",
                        excerpt(first_)));
}

}  // namespace randlat::files
