#include "construction/band.hpp"

#include "support/catch.hpp"

using namespace randlat;
using fast::Band;
using Slots = std::vector<std::uint32_t>;

namespace {

Slots sorted_open(const Band& band) {
  Slots open = band.open();
  std::ranges::sort(open);
  return open;
}

}  // namespace

TEST_CASE("scores within the margin of the cut stay open") {
  const std::vector<double> plane{30, 10, 28, 33, 27, 32, 50};
  Band band({plane.size()}, 8);  // the cut is at 30
  band.narrow(fast::Scores{.count = plane.size(), .planes = {plane.data()}, .margin = 2});
  CHECK(sorted_open(band) == Slots{0, 2, 5});
  CHECK(band.side(4) == Band::Side::inside);
  CHECK(band.side(3) == Band::Side::outside);
  CHECK(band.places() == 4);
}

TEST_CASE("intervals stay open while they meet the range of the cut") {
  // The second least value lies between the second lower end, 3, and the second upper end, 8.
  const std::vector<double> lower{1, 3, 4, 7, 9};
  const std::vector<double> upper{2, 20, 8, 9, 10};
  Band band({lower.size()}, 4);
  band.narrow([&](std::uint32_t slot) { return lower[slot]; },
              [&](std::uint32_t slot) { return upper[slot]; });
  CHECK(sorted_open(band) == Slots{1, 2, 3});
  CHECK(band.side(0) == Band::Side::inside);

  Band wide({3}, 4);  // the first may be the largest
  wide.narrow(
      [](std::uint32_t slot) {
        return std::array{1.0, 2.0, 3.0}[slot];
      },
      [](std::uint32_t slot) {
        return std::array{5.0, 9.0, 9.0}[slot];
      });
  CHECK(sorted_open(wide) == Slots{0, 1, 2});
}

TEST_CASE("a part is ruled out only if it is certainly not the largest") {
  // The first layer is 100 ± 2 for both slots, and the second 97 ± 2 and 90 ± 2.
  Band band({1, 2}, 1);
  band.narrow([](fast::Part part) {
    return fast::Bounded{fast::BigFloat(part.layer == 0 ? 100 : 97 - 7 * static_cast<long>(part.slot), 53),
                         2};
  });
  CHECK(sorted_open(band) == Slots{0, 1});
  CHECK(band.layers(0) == 3);
  CHECK(band.layers(1) == 1);
}
