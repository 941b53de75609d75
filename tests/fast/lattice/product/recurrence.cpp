// With two or three orders kept, at a point where w is almost w(0), the bounds on the dropped ones are tight.

#include "fast/lattice/product/recurrence.hpp"

#include "fast/instances.hpp"
#include "fast/lattice/product/big_float_block.hpp"
#include "fast/literal.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

namespace {

/// After `known` of 9 coordinates: D_0, D_1, and under R² the summand, both sequences and the integral.
std::vector<fast::Bounded> results(Criterion criterion, std::size_t known, std::size_t orders,
                                   int wanted_bits) {
  const fast::SquaredWeights weights(space_of("2", "j^-1", 9, "k!"));
  fast::Factors factors(weights, criterion);
  while (factors.z().size() < known) factors.append(1);
  static const auto order = fast::PointOrder::natural(1000);
  static const fast::BigFloatKernel kernel(2, order, 127, 1);
  fast::Recurrence recurrence(factors, kernel.series, kernel.bits, orders, wanted_bits);
  auto state =
      recurrence.start(fast::BigFloatBlock(kernel, {.index = 0, .orbit = 0, .offset = 0, .count = 1}));
  for (const fast::Step& step : recurrence.catch_up()) step.apply(state);
  std::vector<fast::Bounded> found{state[0].sum(), state[1].sum(),
                                   summand_total(state, recurrence.summand())};
  for (const fast::Mixture& mixture : recurrence.sequences()) found.push_back(mixture.of(state).sum());
  if (factors.mixes_orders()) found.push_back(recurrence.integral());
  return found;
}

}  // namespace

TEST_CASE("dropped orders and dropped terms are in the error bound, which is tight") {
  for (const Criterion criterion : {Criterion::approximation, Criterion::integration}) {
    for (const std::size_t known : {1U, 4U, 8U}) {
      const std::vector<fast::Bounded> all = results(criterion, known, 9, 1000);
      for (const auto& [orders, wanted_bits] : {std::pair{2U, 1000}, {3U, 1000}, {9U, 2}, {4U, 6}}) {
        const std::vector<fast::Bounded> few = results(criterion, known, orders, wanted_bits);
        for (std::size_t i = 0; i < all.size(); ++i) {
          CAPTURE(criterion, known, orders, wanted_bits, i);
          CHECK(all[i].error < magnitude(all[i].value) * 0x1p-115);
          CHECK(holds(few[i], all[i].value));
          CHECK(few[i].error < magnitude(few[i].value - all[i].value) * 1.1 + all[i].error * 2);
        }
      }
    }
  }
}

TEST_CASE("more bits keep more orders, and enough keep all") {
  const fast::SquaredWeights weights(space_of("1", "j^-1", 100, "k!^0.5"));
  const fast::OrderProfile& profile = weights.profile();
  CHECK(profile.orders(1) >= 2);
  CHECK(profile.orders(72) < 40);
  CHECK(profile.orders(72) < profile.orders(118));
  CHECK(profile.orders(72) < profile.orders_at_origin(72));
  CHECK(profile.orders(2000) == 100);
}
