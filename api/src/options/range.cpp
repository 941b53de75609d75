#include "options/range.hpp"

#include "api/option.hpp"
#include "core/excerpt.hpp"

namespace randlat::api {

IndexRange parse_index_range(std::string_view text, std::int64_t count) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) throw Error(excerpt(text) + " is not a range such as 0:100");
  const std::int64_t first = colon == 0 ? 0 : parse_integer(text.substr(0, colon), 0, count);
  return {first, colon + 1 == text.size() ? count : parse_integer(text.substr(colon + 1), first, count)};
}

}  // namespace randlat::api
