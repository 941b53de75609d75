#include <cmath>
#include <optional>
#include <span>
#include <vector>

#include "fast/construction/correlation.hpp"
#include "fast/instances.hpp"
#include "randlat/reference.hpp"
#include "support/catch.hpp"
#include "wrong-transform/transform.hpp"

using namespace randlat;
using namespace randlat::testing;

namespace {

// An error of 1e−11, which no plot would show.
constexpr int short_root_bits = 36;

struct Route {
  const char* alpha;
  const char* orders;
  Residue modulus;
  Selection selection;
};

std::vector<Route> routes() {
  const Selection integration = Selection::greedy(Criterion::integration);
  return {
      {"1", "", 509, tau_of("1/2")},  // plain doubles
      {"1", "", 509, integration},
      {"6", "", 509, tau_of("1/2")},   // digits
      {"20", "", 251, tau_of("1/2")},  // digits from MPFR
      {"1", "k!", 251, tau_of("1/2")},
      {"1", "k!", 251, integration},
      {"1", "", 512, tau_of("1/2")},
      {"3", "k!", 243, Selection::greedy()},
      {"1", "", 256, tau_of("1/2").embedded_from(32)},
  };
}

auto blames_fftw() { return mentions("a transform of FFTW erred"); }

}  // namespace

TEST_CASE("with a transform that is right, the designs are the reference's") {
  for (const auto& [alpha, orders, modulus, selection] : routes()) {
    CAPTURE(alpha, orders, modulus);
    const Space space = space_of(alpha, "j^-1", 3, orders);
    const Recipe recipe{PointCount::exactly(modulus), selection, 1};
    CHECK(fast::construct(space, recipe).design.lattice() ==
          reference::construct(space, recipe).design.lattice());
  }
}

TEST_CASE("a transform that is slightly wrong gives no design, no candidates and no rating") {
  const ShortRoots wrong(short_root_bits);
  for (const auto& [alpha, orders, modulus, selection] : routes()) {
    CAPTURE(alpha, orders, modulus);
    const Space space = space_of(alpha, "j^-1", 3, orders);
    CHECK_THROWS_WITH(fast::construct(space, {PointCount::exactly(modulus), selection, 1}), blames_fftw());
    CHECK_THROWS_WITH(fast::candidates(space, Lattice(modulus, {1, 71}), selection), blames_fftw());
    CHECK_THROWS_WITH(fast::rate(space, Lattice(modulus, {1, 71, 101})), blames_fftw());
  }
}

TEST_CASE("a transform that goes wrong in the last step gives no design") {
  for (const auto& [alpha, orders, modulus, selection] : routes()) {
    CAPTURE(alpha, orders, modulus);
    std::optional<ShortRoots> wrong;
    int steps = 1;
    const auto count_step = [&](double /*share*/) {
      if (++steps == 4) wrong.emplace(short_root_bits);
    };
    CHECK_THROWS_WITH(fast::construct(space_of(alpha, "j^-1", 4, orders),
                                      {PointCount::exactly(modulus), selection, 1}, {1, count_step}),
                      blames_fftw());
    CHECK(steps == 4);
  }
}

TEST_CASE("a plane that is far from the integers is not rounded to them") {
  constexpr std::size_t period = 200;
  const int bits = fast::Correlator::digit_bits(period, 1) - 2;
  const auto digits = [&](std::size_t first, std::size_t count, std::span<double* const> to) {
    for (std::size_t i = 0; i < count; ++i) {
      const double x = std::ldexp(std::sin(static_cast<double>((first + i) * (first + i))), bits - 1);
      to[0][i] = std::round(x);
      to[1][i] = std::ldexp(x - to[0][i], bits);
    }
  };
  CHECK(fast::Correlator(period).in_digits(digits, digits, 1, bits, 1));
  const ShortRoots wrong(short_root_bits);
  CHECK_THROWS_WITH(fast::Correlator(period).in_digits(digits, digits, 1, bits, 1), blames_fftw());
}
