#include "fast/construction/scores.hpp"

#include <array>

#include "fast/lattice/point_order.hpp"
#include "fast/numbers/chunks.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

RANDLAT_VECTORISED void write_differences(const Scores& scores, std::size_t first, std::size_t slot,
                                          std::size_t count, double* __restrict result) {
  const double radix = scores.radix;
  std::fill_n(result, count, 0.0);
  for (const double* plane : scores.planes) {
    const double own = plane[slot];
    for (std::size_t i = 0; i < count; ++i) result[i] = result[i] * radix + (plane[first + i] - own);
  }
}

RANDLAT_VECTORISED Standing standing_within(const Scores& scores, std::size_t first, std::size_t last,
                                            std::size_t slot) {
  std::int64_t below = 0;
  std::int64_t above = 0;
  const double margin = scores.margin;
  for (; first < last; first += block_size) {
    const std::size_t count = std::min(block_size, last - first);
    std::array<double, block_size> differences;
    write_differences(scores, first, slot, count, differences.data());
    for (std::size_t i = 0; i < count; ++i) {
      below += differences[i] < -margin ? 1 : 0;
      above += differences[i] > margin ? 1 : 0;
    }
  }
  return {static_cast<std::size_t>(below), static_cast<std::size_t>(above)};
}

}  // namespace

void Scores::differences(std::size_t first, std::size_t b, std::span<double> result) const {
  write_differences(*this, first, b, result.size(), result.data());
}

Bounded Scores::bounded_difference(std::size_t a, std::size_t b) const {
  const int bits = 128 + static_cast<int>(planes.size()) * std::ilogb(radix);
  BigFloat sum(0, bits);
  for (const double* plane : planes) {
    mpfr_mul_d(sum.get(), sum.get(), radix, MPFR_RNDN);
    mpfr_add_d(sum.get(), sum.get(), plane[a], MPFR_RNDN);
    mpfr_sub_d(sum.get(), sum.get(), plane[b], MPFR_RNDN);
  }
  return {sum.times_power_of_two(exponent), {margin, exponent}};
}

std::size_t Scores::least() const {
  if (planes.size() == 1)
    return static_cast<std::size_t>(std::min_element(planes[0], planes[0] + count) - planes[0]);
  std::size_t best = 0;
  for (std::size_t slot = 1; slot < count; ++slot) {
    if (difference(slot, best) < 0) best = slot;
  }
  return best;
}

Standing standing(const Scores& scores, std::size_t slot, int threads) {
  const std::size_t count = scores.count;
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
