#pragma once

// The limits that `ulimit -v` and `ulimit -d` set. Under them an allocation fails, where otherwise the system
// promises memory and ends the process later.

#include <cstddef>

namespace randlat {

/// The lower of the two in bytes; infinite if neither is set.
double address_space_limit();

/// Whether so many bytes more can be allocated now. Without a limit it does not try, and says yes.
bool has_room(std::size_t bytes);

}  // namespace randlat
