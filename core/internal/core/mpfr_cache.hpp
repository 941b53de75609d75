#pragma once

#include <mpfr.h>

namespace randlat {

/// MPFR keeps constants and scratch integers for each thread, which leak when the thread ends. A thread that
/// has called this frees them then.
inline void free_mpfr_cache_with_thread() {
  struct Owner {
    ~Owner() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
  };
  thread_local const Owner owner;
}

}  // namespace randlat
