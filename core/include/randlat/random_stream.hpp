#pragma once

#include <cstdint>

namespace randlat {

/// SplitMix64 from a seed and a replicate number. The same on every machine and in every release.
class RandomStream {
 public:
  RandomStream(std::uint64_t seed, std::uint64_t replicate);

  std::uint64_t next();
  /// Uniform on 0 … bound−1, by rejection. Requires bound ≥ 1.
  std::uint64_t below(std::uint64_t bound);
  /// Uniform on the multiples of 2^−53 in [0, 1).
  double unit();
  /// Passes over as many calls of `next` or `unit`, at once.
  void skip(std::uint64_t count);

 private:
  std::uint64_t state_;
};

}  // namespace randlat
