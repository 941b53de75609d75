#include "law/tails.hpp"

#include <cmath>

#include "support/catch.hpp"

namespace randlat::conformance {
namespace {

double binomial_chance(int n, int k, double p) {
  return std::exp(std::lgamma(n + 1) - std::lgamma(k + 1) - std::lgamma(n - k + 1) + k * std::log(p) +
                  (n - k) * std::log1p(-p));
}

}  // namespace

TEST_CASE("the bounds on a sum and on a count lie above the exact binomial tails, and near them") {
  const int n = GENERATE(1, 7, 200);
  const double p = GENERATE(1.0 / 64, 1.0 / 7, 0.5);
  for (int k = 0; k <= n; ++k) {
    double tail = 0;
    for (int i = k < n * p ? 0 : k; i <= (k < n * p ? k : n); ++i) tail += binomial_chance(n, i, p);
    if (tail == 0) continue;
    const double bound = log_tail_of_sum(k, static_cast<std::size_t>(n), p);
    // The ends are met exactly, and lgamma leaves an error of about 1e-13.
    CHECK(std::log(tail) <= bound + 1e-9);
    // The chance of k alone is at least the bound over n + 1.
    CHECK(bound <= std::log(tail) + std::log(n + 1) + 1e-9);
    if (k >= n * p) CHECK(std::log(tail) <= log_tail_of_count(static_cast<std::size_t>(k), std::log(n * p)));
  }
}

TEST_CASE("a wager's tail is reached no more often than it says, with chances that depend on the past") {
  constexpr unsigned events = 12;
  const double level = GENERATE(0.5, 0.05, 1e-4);
  double reached = 0;
  for (unsigned outcomes = 0; outcomes < 1U << events; ++outcomes) {
    Wager wager;
    double probability = 1;
    double chance = 0.1;
    for (unsigned i = 0; i < events; ++i) {
      const bool occurred = (outcomes >> i & 1U) == 1;
      wager.add(occurred, chance);
      probability *= occurred ? chance : 1 - chance;
      chance = occurred ? 0.02 : 0.2;
    }
    if (wager.log_tail() <= std::log(level)) reached += probability;
  }
  CHECK(reached > 0);
  CHECK(reached <= level);
}

}  // namespace randlat::conformance
