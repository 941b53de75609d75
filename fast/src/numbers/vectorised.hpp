#pragma once

#include <cstdint>  // says which C library this is

// Compiles a function, with all that it calls, for AVX2 with FMA too, and chooses at run time. The choice is
// an ifunc, which musl lacks.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12
#define RANDLAT_VECTORISED __attribute__((target_clones("arch=x86-64-v3", "default"), flatten))
#else
#define RANDLAT_VECTORISED
#endif
