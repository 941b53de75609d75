#include "host/address_space.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <limits>

#include "host/context.hpp"

namespace randlat {
namespace {

/// Asks the system once in a call.
bool is_limited() {
  GuardedCall* const call = this_context().call;
  if (call == nullptr) return std::isfinite(address_space_limit());
  if (!call->is_limited) call->is_limited = std::isfinite(address_space_limit());
  return *call->is_limited;
}

}  // namespace

double address_space_limit() {
  double bytes = std::numeric_limits<double>::infinity();
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
      bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
    }
  }
  return bytes;
}

bool has_room(std::size_t bytes) {
  if (!is_limited()) return true;
  void* const volatile trial = std::malloc(bytes);  // volatile, or the compiler would assume success
  const bool succeeded = trial != nullptr;
  std::free(trial);
  return succeeded;
}

}  // namespace randlat
