#include "law/repetition_tests.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <optional>

namespace randlat::conformance {
namespace {

/// Bets that draw i + lag has the outcome that last came after the context of draw i. chance_of(k) bounds the
/// chance of the outcome of the earlier draw k.
template <class ChanceOf>
Wager bet_on_repetition(const std::vector<std::size_t>& contexts, const std::vector<std::size_t>& outcomes,
                        std::size_t lag, const ChanceOf& chance_of) {
  Wager wager;
  std::vector<std::optional<std::size_t>> last_after(contexts.size());
  for (std::size_t i = 0; i + lag < contexts.size(); ++i) {
    std::optional<std::size_t>& last = last_after[contexts[i]];
    if (last) wager.add(outcomes[i + lag] == outcomes[*last], chance_of(*last));
    last = i + lag;
  }
  return wager;
}

Surprise surprise_of(const Wager& wager, const std::string& event) {
  Surprise surprise;
  surprise.add(wager.log_tail(), 1, [&] {
    return fmt::format("{} {} times, where at most {:.1f} are expected", event, wager.occurred(),
                       wager.expected());
  });
  return surprise;
}

}  // namespace

Surprise test_repeated_shifts(const Draws& draws) {
  std::vector<std::size_t> order(draws.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](std::size_t a, std::size_t b) {
    return std::ranges::lexicographical_compare(draws.shift(a), draws.shift(b));
  });
  std::size_t repeats = 0;
  std::size_t earliest = 0;
  for (std::size_t place = 1; place < order.size(); ++place) {
    if (!std::ranges::equal(draws.shift(order[place - 1]), draws.shift(order[place]))) continue;
    if (repeats++ == 0 || order[place] < order[earliest]) earliest = place;
  }
  const auto count = static_cast<double>(draws.size());
  const double log_mean =
      std::log(count * count / 2) - 16 * std::numbers::ln2 * static_cast<double>(draws.dimension());
  Surprise surprise;
  surprise.add(log_tail_of_count(repeats, log_mean), 1, [&] {
    return fmt::format("{} has the shift of {}, and in all {} of the {} draws repeat an earlier shift",
                       draws.name(order[earliest]), draws.name(order[earliest - 1]), repeats, draws.size());
  });
  return surprise;
}

Surprise test_repeated_lattices(const Placement& placement) {
  const std::vector<std::size_t>& lattices = placement.prefixes.back();
  const auto steps = static_cast<double>(placement.prefixes.size() - 1);
  const auto chance_of = [&](std::size_t i) {
    return std::pow(static_cast<double>(placement.set_sizes[i]), -steps) /
           static_cast<double>(placement.moduli.size());
  };
  return surprise_of(bet_on_repetition(lattices, lattices, 1, chance_of),
                     "a lattice is followed by the same one as the last time");
}

Surprise test_repeated_components(const Placement& placement, std::size_t coordinate) {
  const auto chance_of = [&](std::size_t i) { return 1 / static_cast<double>(placement.set_sizes[i]); };
  return surprise_of(
      bet_on_repetition(placement.prefixes[coordinate - 1], placement.prefixes[coordinate], 0, chance_of),
      fmt::format("z_{} is what it last was after the same N and prefix", coordinate + 1));
}

}  // namespace randlat::conformance
