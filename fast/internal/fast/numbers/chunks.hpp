#pragma once

#include <algorithm>
#include <cstddef>

#include "core/threads.hpp"

namespace randlat::fast {

inline std::size_t chunk_count(std::size_t count, std::size_t chunk) { return (count + chunk - 1) / chunk; }

/// Calls body(first, last) on the runs of `chunk` indices that make up [0, count). The runs do not depend on
/// the threads, so neither does a sum that is taken run by run.
template <class Threads, class Body>
void for_chunks(std::size_t count, std::size_t chunk, const Threads& threads, const Body& body) {
  parallel_for(chunk_count(count, chunk), threads,
               [&](std::size_t i) { body(i * chunk, std::min(count, (i + 1) * chunk)); });
}

}  // namespace randlat::fast
