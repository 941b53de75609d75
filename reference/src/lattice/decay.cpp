#include "reference/lattice/decay.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "randlat/error.hpp"

namespace randlat::reference {

Frequency to_dense(FrequencyView h, std::size_t dimension) {
  Frequency dense(dimension);
  for (const auto [coordinate, value] : h) {
    if (coordinate >= dimension) {
      throw Error(
          fmt::format("a frequency has coordinate {}, but the dimension is {}", coordinate + 1, dimension));
    }
    dense[coordinate] = value;
  }
  return dense;
}

std::vector<FrequencyEntry> to_sparse(const Frequency& h) {
  constexpr std::int64_t largest = std::numeric_limits<std::int32_t>::max();
  std::vector<FrequencyEntry> entries;
  for (std::size_t j = 0; j < h.size(); ++j) {
    if (h[j] > largest || h[j] < -largest)
      throw Error("the entries of a frequency must lie within ±(2^31 - 1)");
    if (h[j] != 0) entries.push_back({static_cast<std::uint32_t>(j), static_cast<std::int32_t>(h[j])});
  }
  return entries;
}

std::vector<Frequency> all_frequencies(const IndexSet& frequencies, std::size_t dimension) {
  std::vector<Frequency> all{Frequency(dimension)};
  all.reserve(frequencies.size());
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    Frequency h = to_dense(frequencies.pair(i), dimension);
    all.push_back(h);
    for (std::int64_t& entry : h) entry = -entry;
    all.push_back(std::move(h));
  }
  return all;
}

Rational dot(FrequencyView h, std::span<const Rational> x) {
  Rational sum = 0;
  for (const auto [coordinate, value] : h) sum += value * x[coordinate];
  return sum;
}

bool has_zero_weight(const Space& space, std::size_t coordinate) {
  const Power weight = space.squared_weight_as_power(coordinate);
  return weight.factor == 0 || (weight.base == 0 && weight.exponent != 0);
}

Interval squared_weight(const Space& space, std::size_t coordinate, Bits bits) {
  return {space.squared_weight_as_power(coordinate), bits};
}

Interval inverse_r_squared(const Space& space, FrequencyView h, Bits bits) {
  Interval weights(space.squared_order_weight(h.size()), bits);
  Integer product = 1;
  for (const auto [coordinate, value] : h) {
    weights *= squared_weight(space, coordinate, bits);
    product *= value;
  }
  return weights * Interval(Power{1, abs(product), -2 * space.alpha()}, bits);
}

Interval inverse_r_squared(const Space& space, const Frequency& h, Bits bits) {
  const auto order = h.size() - static_cast<std::size_t>(std::ranges::count(h, 0));
  Interval weights(space.squared_order_weight(order), bits);
  Integer product = 1;
  for (std::size_t j = 0; j < h.size(); ++j) {
    if (h[j] == 0) continue;
    weights *= squared_weight(space, j, bits);
    product *= h[j];
  }
  return weights * Interval(Power{1, abs(product), -2 * space.alpha()}, bits);
}

Power r_squared(const Space& space, FrequencyView h) {
  const Rational order_weight = space.squared_order_weight(h.size());
  if (order_weight == 0) throw Error(fmt::format("r(h) is infinite, as order weight {} is 0", h.size()));
  Power result{1 / order_weight, 1, 2 * space.alpha()};
  for (const auto [coordinate, value] : h) {
    if (has_zero_weight(space, coordinate)) {
      throw Error(fmt::format("r(h) is infinite, as weight {} is 0", coordinate + 1));
    }
    result.factor /= space.squared_weight(coordinate);
    result.base *= std::abs(value);
  }
  return result;
}

}  // namespace randlat::reference
