#include "core/memory.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "host/address_space.hpp"
#include "host/control_group.hpp"

namespace randlat {

double usable_memory() {
  const double physical =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  return std::min({physical, control_group_memory(), address_space_limit()});
}

// Small work is not refused for an allowance that dwarfs it.
double memory_overhead(double bytes, int threads) {
  constexpr double mebibyte = 1 << 20;
  if (bytes < 8 * mebibyte) return 0;
  const double mebibytes = std::isfinite(address_space_limit()) ? 48 + 72.0 * (threads - 1) : 24;
  return std::min(mebibytes * mebibyte, bytes);
}

}  // namespace randlat
