#pragma once

// The random stream and P_M as a port with slips has them.

#include <cstdint>
#include <optional>
#include <vector>

#include "diagnosis/slips.hpp"
#include "randlat/random_stream.hpp"

namespace randlat::conformance {

class MistakenStream {
 public:
  MistakenStream(std::uint64_t seed, std::uint64_t replicate, Slips slips);

  std::uint64_t below(std::uint64_t bound);
  Residue residue_below(Residue bound);
  double unit() { return stream_.unit(); }
  /// Nothing if the port would find none.
  std::optional<Residue> modulus(const PointCount& points);

 private:
  RandomStream stream_;
  Slips slips_;
};

std::vector<Residue> mistaken_primes(Residue max_points, const Slips& slips);

/// k·z or h·z mod N.
Residue mistaken_residue(std::int64_t product, Residue modulus, const Slips& slips);

}  // namespace randlat::conformance
