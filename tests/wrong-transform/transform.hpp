#pragma once

// This program has a transform of its own in the place of FFTW's: the sum of the definition.

namespace randlat::testing {

/// While it lives, the roots of unity in that sum have only so many bits.
class ShortRoots {
 public:
  explicit ShortRoots(int bits);
  ShortRoots(const ShortRoots&) = delete;
  ShortRoots& operator=(const ShortRoots&) = delete;
  ~ShortRoots();
};

}  // namespace randlat::testing
