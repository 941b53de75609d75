#include "command.hpp"

#include <algorithm>

namespace randlat::cli {

Options join(std::initializer_list<Options> groups) {
  Options joined;
  for (const Options& group : groups) {
    for (const Option& option : group) {
      const auto earlier = std::ranges::find(joined, option.name, &Option::name);
      if (earlier == joined.end()) {
        joined.push_back(option);
      } else {
        *earlier = option;
      }
    }
  }
  return joined;
}

}  // namespace randlat::cli
