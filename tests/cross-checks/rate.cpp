#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "randlat/fast.hpp"
#include "randlat/reference.hpp"
#include "support/catch.hpp"

namespace randlat::testing {
namespace {

void expect_same_ratings(const Instance& instance, const Lattice& lattice, std::optional<Residue> least) {
  const std::vector<fast::Rating> found = fast::rate(instance.space(), lattice, instance.criterion, least);
  const std::vector<reference::Rating> known =
      reference::rate(instance.space(), lattice, instance.criterion, least, 15);
  expect(found.size() == known.size(), "there are as many rows");
  for (std::size_t i = 0; i < known.size(); ++i) {
    expect(found[i].modulus == known[i].modulus, "the moduli are equal");
    expect_promised_accuracy(found[i].criterion, known[i].criterion.interval(), "the criterion");
    expect(found[i].ratio.has_value() == known[i].ratio.has_value(), "both have a ratio, or neither");
    if (!known[i].ratio) continue;
    const reference::Interval& ratio = known[i].ratio->interval();
    expect_within(*found[i].ratio, ratio, ratio / 500000000, "the ratio");  // as randlat/fast.hpp promises
  }
}

}  // namespace

TEST_CASE("The engines rate a lattice alike, for any N") {
  check_property(20, {.most_points = 60, .most_dimension = 4},
                 [](const Instance& instance) { expect_same_ratings(instance, instance.lattice(), {}); });
}

TEST_CASE("The engines rate an embedded lattice alike at each of its sizes") {
  const Range range{.most_points = 130,
                    .most_dimension = 4,
                    .has_order_weights = true,
                    .has_prime_powers = true,
                    .is_embedded = true};
  check_property(20, range, [](const Instance& instance) {
    expect_same_ratings(instance, instance.unit_lattice(), instance.selection().min_modulus());
  });
}

}  // namespace randlat::testing
