#pragma once

#include <array>
#include <string>
#include <string_view>

#include "core/excerpt.hpp"
#include "randlat/error.hpp"
#include "randlat/test_function.hpp"

namespace randlat {

/// In the order of the enumeration.
inline constexpr std::array<std::string_view, 3> test_function_names = {"f1", "f2", "fading"};

inline std::string test_function_name(TestFunction f) {
  return std::string(test_function_names.at(static_cast<std::size_t>(f)));
}

inline TestFunction parse_test_function(std::string_view name) {
  for (std::size_t i = 0; i < test_function_names.size(); ++i) {
    if (name == test_function_names[i]) return static_cast<TestFunction>(i);
  }
  throw Error(excerpt(name) + " is not f1, f2 or fading");
}

}  // namespace randlat
