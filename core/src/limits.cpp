#include "core/limits.hpp"

#include <fmt/format.h>

#include <new>

#include "core/memory.hpp"
#include "host/address_space.hpp"
#include "randlat/error.hpp"

namespace randlat::limits {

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

void require_shifts(std::size_t shifts, std::int64_t modulus) {
  if (shifts < 1 || shifts > max_shifts)
    throw Error(fmt::format("there are {} shifts: there must be from 1 to {}", shifts, max_shifts));
  if (static_cast<std::int64_t>(shifts) > max_modulus / modulus) {
    throw Error(fmt::format("{} shifts of {} points are more than the limit of {} points: take at most {}",
                            shifts, modulus, max_modulus, max_modulus / modulus));
  }
}

void require_memory(double bytes, std::string_view work, std::string_view remedy) {
  constexpr double gibibyte = 1 << 30;
  if (bytes < gibibyte / 64) return;  // not worth the system calls
  const double usable = usable_memory();
  if (bytes > usable) {
    throw Error(fmt::format("{} needs about {:.3g} GiB of memory, and the limit here is {:.3g} GiB: {}", work,
                            bytes / gibibyte, usable / gibibyte, remedy));
  }
}

void require_room(std::size_t bytes) {
  constexpr std::size_t margin = std::size_t{4} << 20U;
  if (!has_room(bytes + margin)) throw std::bad_alloc();
}

}  // namespace randlat::limits
