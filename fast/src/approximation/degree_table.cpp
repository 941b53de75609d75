#include "approximation/degree_table.hpp"

#include <algorithm>
#include <span>
#include <unordered_map>

#include "core/stop.hpp"
#include "fast/numbers/turn.hpp"
#include "numbers/vectorised.hpp"

namespace randlat::fast {
namespace {

/// The basis function of degree k is sign^k·cos(2πk·turns), or sign^k·cosh(k·growth) where that is positive.
struct Angles {
  RealLanes turns{};
  RealLanes growth{};
  RealLanes sign{};
};

/// Both bases are even or odd about the middle, so u is measured from the nearer face, where it is accurate.
Angles angles_at(const Variable& variable, const RealLanes& x) {
  Angles angles;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const double above_low = x[lane] - variable.low;
    const double below_high = variable.high - x[lane];
    const double u = std::min(above_low, below_high) / (variable.high - variable.low);
    angles.sign[lane] = above_low <= below_high ? 1 : -1;
    if (variable.basis == Basis::cosine) {
      angles.turns[lane] = u / 2 - std::rint(u / 2);
    } else if (u >= 0) {
      angles.turns[lane] = std::asin(std::sqrt(u)) / std::numbers::pi;
    } else {
      angles.growth[lane] = 2 * std::asinh(std::sqrt(-u));
    }
  }
  return angles;
}

RANDLAT_VECTORISED void tabulate_cosines(std::span<const FrequencyEntry> functions, const Angles& angles,
                                         RealLanes* __restrict table) {
  RealLanes ones;
  ones.fill(1);
  for (const FrequencyEntry& function : functions) {
    const double k = function.value;
    const RealLanes& sign = function.value % 2 == 0 ? ones : angles.sign;
    for (std::size_t lane = 0; lane < lanes; ++lane)
      (*table)[lane] = sign[lane] * turn(reduced_product(k, angles.turns[lane])).real();
    ++table;
  }
}

std::uint64_t key_of_function(FrequencyEntry entry) {
  return std::uint64_t{entry.coordinate} << 32U | static_cast<std::uint32_t>(entry.value);
}

}  // namespace

DegreePlan::DegreePlan(const IndexSet& terms, const Domain& domain) {
  if (domain.is_periodic()) return;
  const auto is_degree = [&](FrequencyEntry entry) {
    return domain.variable(entry.coordinate).basis != Basis::fourier;
  };
  std::unordered_map<std::uint64_t, std::uint32_t> numbers;
  for (std::size_t i = 0; i < terms.pair_count(); ++i) {
    check_stop_at(i);
    for (const FrequencyEntry entry : terms.pair(i)) {
      if (is_degree(entry) && numbers.try_emplace(key_of_function(entry)).second) functions.push_back(entry);
    }
  }
  std::ranges::sort(functions, {}, key_of_function);
  for (std::uint32_t i = 0; i < functions.size(); ++i) numbers[key_of_function(functions[i])] = i;
  for (std::size_t i = 0; i < terms.pair_count(); ++i) {
    check_stop_at(i);
    for (const FrequencyEntry entry : terms.pair(i)) {
      if (is_degree(entry)) factors.push_back(numbers[key_of_function(entry)]);
    }
    ends.push_back(factors.size());
  }
}

void tabulate_degrees(const DegreePlan& plan, const Domain& domain, const RealLanes* x, RealLanes* table) {
  for (std::size_t first = 0, last = 0; first < plan.functions.size(); first = last) {
    const std::uint32_t coordinate = plan.functions[first].coordinate;
    while (last < plan.functions.size() && plan.functions[last].coordinate == coordinate) ++last;
    const Angles angles = angles_at(domain.variable(coordinate), x[coordinate]);
    tabulate_cosines(std::span(plan.functions).subspan(first, last - first), angles, table + first);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      if (angles.growth[lane] == 0) continue;
      for (std::size_t i = first; i < last; ++i)
        table[i][lane] *= std::cosh(plan.functions[i].value * angles.growth[lane]);
    }
  }
}

}  // namespace randlat::fast
