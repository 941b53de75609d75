#include "randlat/random_stream.hpp"

#include "randlat/error.hpp"

namespace randlat {
namespace {

std::uint64_t mix(std::uint64_t x) {
  x = (x ^ (x >> 30U)) * 0xBF58476D1CE4E5B9U;
  x = (x ^ (x >> 27U)) * 0x94D049BB133111EBU;
  return x ^ (x >> 31U);
}

}  // namespace

RandomStream::RandomStream(std::uint64_t seed, std::uint64_t replicate)
    : state_(mix(mix(seed) + replicate)) {}

void RandomStream::skip(std::uint64_t count) { state_ += count * 0x9E3779B97F4A7C15U; }

std::uint64_t RandomStream::next() {
  skip(1);
  return mix(state_);
}

std::uint64_t RandomStream::below(std::uint64_t bound) {
  if (bound == 0) throw Error("no number lies below 0: the bound must be at least 1");
  const std::uint64_t excess = (0 - bound) % bound;  // 2^64 mod bound
  std::uint64_t x = next();
  while (x > ~excess) x = next();
  return x % bound;
}

double RandomStream::unit() { return static_cast<double>(next() >> 11U) * 0x1p-53; }

}  // namespace randlat
