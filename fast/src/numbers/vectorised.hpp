#pragma once

#include <cstdint>  // says which C library this is

// Compiles a function, with all that it calls, for AVX2 with FMA too, and chooses at run time. The choice is
// an ifunc, which musl lacks.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12
#define RANDLAT_VECTORISED __attribute__((target_clones("arch=x86-64-v3", "default"), flatten))
// For AVX-512 as well, where arithmetic and not memory sets the pace.
#define RANDLAT_WIDELY_VECTORISED \
  __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default"), flatten))
#else
#define RANDLAT_VECTORISED
#define RANDLAT_WIDELY_VECTORISED
#endif
