#pragma once

#include <algorithm>
#include <cstdlib>

namespace randlat::testing {

/// RANDLAT_TEST_EFFORT, at least 1: multiplies the number of random cases, and from 10 admits the large ones.
inline int effort() {
  const char* text = std::getenv("RANDLAT_TEST_EFFORT");
  return text == nullptr ? 1 : std::max(1, std::atoi(text));
}

}  // namespace randlat::testing
