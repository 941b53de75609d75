#include "randlat/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "core/guard.hpp"
#include "core/stop.hpp"
#include "randlat/error.hpp"

namespace randlat {
namespace {

/// A pair that stood twice would count twice in the variance. Cost: O(n), through a hash table of numbers.
void require_distinct_pairs(const IndexSet& frequencies) {
  const std::size_t size = std::bit_ceil(2 * frequencies.pair_count() + 2);
  std::vector<std::uint32_t> numbers(size);  // from 1
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    check_stop_at(i);
    const FrequencyView h = frequencies.pair(i);
    std::uint64_t hash = 0;
    for (const auto [coordinate, value] : h) {
      hash = std::rotl(hash, 29) + (std::uint64_t{coordinate} << 32U) + static_cast<std::uint32_t>(value);
      hash *= 0x9E3779B97F4A7C15U;
    }
    std::size_t slot = hash >> static_cast<unsigned>(64 - std::countr_zero(size));
    for (; numbers[slot] != 0; slot = (slot + 1) & (size - 1)) {
      if (std::ranges::equal(h, frequencies.pair(numbers[slot] - 1))) {
        throw Error(
            fmt::format("pairs {} and {} are the same: a frequency may stand once", numbers[slot], i + 1));
      }
    }
    numbers[slot] = static_cast<std::uint32_t>(i + 1);
  }
}

}  // namespace

Model::Model(Design design, IndexRule rule, IndexSet index_set, double mean,
             std::vector<std::complex<double>> coefficients)
    : design_(std::move(design)),
      rule_(std::move(rule)),
      index_set_(std::move(index_set)),
      mean_(mean),
      coefficients_(std::move(coefficients)) {
  if (coefficients_.size() != index_set_.pair_count()) {
    throw Error(fmt::format("there are {} coefficients for {} pairs of frequencies: they must agree",
                            coefficients_.size(), index_set_.pair_count()));
  }
  if (!std::isfinite(mean_)) throw Error("the mean of a model must be finite");
  for (std::size_t i = 0; i < coefficients_.size(); ++i) {
    if (!std::isfinite(coefficients_[i].real()) || !std::isfinite(coefficients_[i].imag())) {
      throw Error(fmt::format("the coefficient of pair {} must be finite", i + 1));
    }
    const std::size_t last = index_set_.pair(i).back().coordinate;
    if (last >= design_.space().dimension()) {
      throw Error(fmt::format("pair {} has an entry in coordinate {}, but the dimension is {}", i + 1,
                              last + 1, design_.space().dimension()));
    }
  }
  guarded([&] { require_distinct_pairs(index_set_); });
}

}  // namespace randlat
