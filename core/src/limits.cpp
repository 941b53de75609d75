#include "core/limits.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "randlat/error.hpp"

namespace randlat::limits {
namespace {

double usable_bytes() {
  double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  for (const char* path : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    double group_limit = 0;
    if (std::ifstream(path) >> group_limit) bytes = std::min(bytes, group_limit);
  }
  rlimit address_space{};
  if (getrlimit(RLIMIT_AS, &address_space) == 0 && address_space.rlim_cur != RLIM_INFINITY) {
    bytes = std::min(bytes, static_cast<double>(address_space.rlim_cur));
  }
  return bytes;
}

}  // namespace

void require_dimension(std::size_t dimension) {
  if (dimension < 1 || dimension > max_dimension) {
    throw Error(fmt::format("the dimension must be between 1 and {}, not {}", max_dimension, dimension));
  }
}

void require_point_count(std::int64_t count, std::string_view name) {
  if (count < 2 || count > max_modulus) {
    throw Error(fmt::format("{} must be at least 2 and below 2^31, not {}", name, count));
  }
}

void require_memory(double bytes, std::string_view work, std::string_view remedy) {
  constexpr double gibibyte = 1 << 30;
  if (bytes < gibibyte / 64) return;  // not worth the system calls
  const double usable = usable_bytes();
  if (bytes > usable) {
    throw Error(fmt::format("{} needs about {:.3g} GiB of memory, and the limit here is {:.3g} GiB: {}", work,
                            bytes / gibibyte, usable / gibibyte, remedy));
  }
}

}  // namespace randlat::limits
