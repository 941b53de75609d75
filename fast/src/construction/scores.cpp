#include "fast/construction/scores.hpp"

#include <array>

#include "fast/lattice/point_order.hpp"
#include "fast/numbers/chunks.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

RANDLAT_VECTORISED Standing standing_within(const Scores& scores, std::size_t first, std::size_t last,
                                            std::size_t slot) {
  std::int64_t below = 0;
  std::int64_t above = 0;
  const double radix = scores.radix;
  const double margin = scores.margin;
  for (; first < last; first += block_size) {
    const std::size_t count = std::min(block_size, last - first);
    std::array<double, block_size> differences{};
    for (const double* plane : scores.planes) {
      const double own = plane[slot];
      for (std::size_t i = 0; i < count; ++i)
        differences[i] = differences[i] * radix + (plane[first + i] - own);
    }
    for (std::size_t i = 0; i < count; ++i) {
      below += differences[i] < -margin ? 1 : 0;
      above += differences[i] > margin ? 1 : 0;
    }
  }
  return {static_cast<std::size_t>(below), static_cast<std::size_t>(above)};
}

}  // namespace

Standing standing(const Scores& scores, std::size_t count, std::size_t slot, int threads) {
  constexpr std::size_t chunk = 64 * block_size;
  std::vector<Standing> parts(chunk_count(count, chunk));
  for_chunks(count, chunk, threads, [&](std::size_t first, std::size_t last) {
    parts[first / chunk] = standing_within(scores, first, last, slot);
  });
  Standing whole;
  for (const Standing& part : parts) {
    whole.below += part.below;
    whole.above += part.above;
  }
  return whole;
}

}  // namespace randlat::fast
