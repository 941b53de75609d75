#include "fast/construction/score_guard.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "fast/lattice/point_order.hpp"
#include "fast/numbers/chunks.hpp"
#include "numbers/vectorised.hpp"
#include "randlat/error.hpp"

namespace randlat::fast {
namespace {

/// Σ a_i·b_i over a block. No term passes more than 1 + 16 + 5 roundings.
RANDLAT_VECTORISED double block_dot(const double* a, const double* b, std::size_t count) {
  constexpr std::size_t lanes = block_size / 16;
  std::array<double, lanes> sums{};
  std::size_t first = 0;
  for (; first + lanes <= count; first += lanes) {
    for (std::size_t i = 0; i < lanes; ++i) sums[i] += a[first + i] * b[first + i];
  }
  for (std::size_t i = 0; first + i < count; ++i) sums[i] += a[first + i] * b[first + i];
  for (std::size_t half = lanes / 2; half > 0; half /= 2) {
    for (std::size_t i = 0; i < half; ++i) sums[i] += sums[half + i];
  }
  return sums.front();
}

/// Adds one block to the planes, which take the pairs of digits as those of the correlation do.
void add_block_to_planes(const BlockDigits& a, const BlockDigits& b, std::size_t size, double radix,
                         std::span<DoubleDouble> planes) {
  const std::size_t last = planes.size() - 1;
  for (std::size_t k = 0; k <= last; ++k) {
    for (std::size_t i = 0; i <= k; ++i) {
      double* digit = b[k - i];
      if (k == last && i > 0) {  // it takes in all later digits
        const double* tail = b[k - i + 1];
        const double scale = 1 / radix;
        for (std::size_t j = 0; j < size; ++j) digit[j] += scale * tail[j];
      }
      planes[k] = planes[k] + DoubleDouble{block_dot(a[i], digit, size), 0};
    }
  }
}

/// Adds entry `slot` of a correlation to the planes.
void add_direct_sum(const ScoreGuard::Term& term, const Scores& scores, std::size_t slot,
                    std::span<DoubleDouble> planes) {
  constexpr std::size_t chunk = 32 * block_size;
  const std::size_t period = scores.count;
  const std::size_t count = planes.size();
  std::vector<DoubleDouble> parts(chunk_count(period, chunk) * count);
  for_chunks(period, chunk, term.threads, [&](std::size_t first, std::size_t last) {
    BlockDigits a(count);
    BlockDigits b(count);
    const std::span<DoubleDouble> part = std::span(parts).subspan(first / chunk * count, count);
    for (; first < last; first += block_size) {
      const std::size_t size = std::min(block_size, last - first);
      const std::size_t start = (first + slot) % period;
      const std::size_t before_wrap = std::min(size, period - start);
      a.cut(term.sequence, first, size);
      b.cut(term.kernel, start, before_wrap);
      if (before_wrap < size) b.cut(term.kernel, 0, size - before_wrap, before_wrap);
      add_block_to_planes(a, b, size, scores.radix, part);
    }
  });
  for (std::size_t i = 0; i < parts.size(); ++i) planes[i % count] = planes[i % count] + parts[i];
}

}  // namespace

void require_within_bound(double distance, double bound) {
  if (distance <= bound) return;
  throw Error(
      fmt::format("a transform of FFTW erred by {:.2g} times the bound on which exact designs rest, so no "
                  "result is given: link another build of FFTW, or take the reference engine",
                  distance / bound),
      Error::Kind::undecided);
}

void ScoreGuard::confirm(std::size_t slot) const {
  if (scores_.empty()) return;
  std::vector<DoubleDouble> planes(scores_.front().planes.size());
  auto term = terms_.begin();
  for (std::size_t orbit = 0; orbit < scores_.size(); ++orbit) {
    const Scores& scores = scores_[orbit];
    for (; term != terms_.end() && term->orbit == orbit; ++term) add_direct_sum(*term, scores, slot, planes);
    double difference = 0;
    for (std::size_t k = 0; k < planes.size(); ++k) {
      difference = difference * scores.radix +
                   ((scores.planes[k][slot % scores.count] - planes[k].high) - planes[k].low);
    }
    require_within_bound(std::abs(difference), scores.margin);
  }
}

}  // namespace randlat::fast
