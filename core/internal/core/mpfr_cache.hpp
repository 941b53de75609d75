#pragma once

#include <mpfr.h>

#include "core/limits.hpp"

namespace randlat {

/// MPFR keeps constants and scratch integers for each thread, which leak when the thread ends. A thread that
/// has called this frees them then.
inline void free_mpfr_cache_with_thread() {
  struct Owner {
    ~Owner() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
  };
  thread_local const Owner owner;
}

/// To be called before MPFR numbers of so many bits in all are made. GMP ends the process when an allocation
/// fails, so this makes sure, after each 256 KiB, that there is room for more.
inline void prepare_mpfr_numbers(mpfr_prec_t bits) {
  thread_local mpfr_prec_t bytes_left = 0;
  bytes_left -= bits / 8 + 64;
  if (bytes_left >= 0) return;
  limits::require_room();
  free_mpfr_cache_with_thread();
  bytes_left = 1 << 18;
}

}  // namespace randlat
