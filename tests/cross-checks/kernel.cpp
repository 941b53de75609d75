// The fast engine's tables of w(r/N) keep the error bounds that they state.

#include "fast/lattice/kernel.hpp"

#include <array>
#include <map>
#include <ranges>

#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "reference/lattice/kernel_series.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

namespace {

/// An entry errs by at most `floor` + ε·|w|.
void expect_table(const Rational& alpha, const fast::PointOrder& order, int bits, double floor,
                  double epsilon, const std::function<void(std::size_t, reference::Interval&)>& read_slot) {
  const Residue modulus = order.modulus();
  const reference::KernelSeries kernel(alpha, bits + 100);
  for (Residue r = 1; 2 * r <= modulus; r += 1 + r / 6) {
    for (const Residue residue : {r, modulus / 2 + 1 - r}) {
      const reference::Interval known = kernel(Rational(residue, modulus));
      reference::Interval found(0, bits + 100);
      read_slot(order.slot(residue), found);
      expect(certainly_at_most(abs(found - known), abs(known) * reference::Interval(epsilon, 64) +
                                                       reference::Interval(floor, 64)),
             fmt::format("w({}/{}) is within its bound at {} bits", residue, modulus, bits));
    }
  }
}

void expect_kernel_tables(const Instance& instance) {
  const Rational alpha = instance.space().alpha();
  const Residue prime = instance.prime_lattice().modulus();
  const Residue power = std::array<Residue, 3>{prime, 256, 343}[instance.seed % 3];
  const auto order = instance.has_random_modulus && power > 2 ? fast::PointOrder::cyclic(power, 1)
                                                              : fast::PointOrder::natural(instance.size);

  const fast::DoubleDoubleKernel rough(alpha, order, 1);
  expect_table(alpha, order, fast::DoubleDouble::bits, rough.error, fast::DoubleDouble::epsilon,
               [&](std::size_t slot, reference::Interval& sum) {
                 sum += reference::Interval(rough.high[slot], 53);
                 sum += reference::Interval(rough.low[slot], 53);
               });
  expect(rough.error < 0x1p-93 * (1 + rough.largest), "the bound leaves more than 93 of the 106 bits");

  const int bits = instance.seed % 2 == 0 ? 127 : 319;
  const fast::BigFloatKernel precise(alpha, order, bits, 1);
  expect_table(
      alpha, order, bits, precise.error.in_units(), std::ldexp(1, -bits),
      [&](std::size_t slot, reference::Interval& value) { mpfi_set_fr(value.get(), precise.values[slot]); });
}

}  // namespace

// At a few bits the tails of the series and of its Taylor pieces are all of the error.
TEST_CASE("the polynomial pieces keep their bound at a few bits") {
  constexpr Residue modulus = 4001;
  for (const char* text :
       {"0.51", "3/4", "3/2", "2", "2.000000000000000000000000000000000000001", "7/3", "19/2"}) {
    const Rational alpha = parse_rational(text);
    const reference::KernelSeries known(alpha, 100);
    std::map<Residue, reference::Interval> values;
    for (const int bits : {2, 7, 20, 45}) {
      for (const fast::KernelPiece& piece : fast::KernelSeries(alpha, bits).pieces(modulus, 1)) {
        if (piece.first > 40 && piece.last < 1000) continue;
        for (const Residue residue : {piece.first, piece.last}) {
          fast::BigFloat value(0, 400);
          for (const fast::BigFloat& coefficient : std::views::reverse(piece.coefficients))
            value = value * (residue - piece.centre()) + coefficient;
          reference::Interval found(0, 400);
          mpfi_set_fr(found.get(), value.get());
          if (!values.contains(residue)) values.emplace(residue, known(Rational(residue, modulus)));
          CAPTURE(text, bits, residue);
          CHECK(certainly_at_most(abs(found - values.at(residue)),
                                  reference::Interval(std::ldexp(1, -bits), 53)));
        }
      }
    }
  }
}

TEST_CASE("the kernel tables hold the reference's values", "[slow]") {
  check_property(20, {.most_points = 500, .most_dimension = 1, .is_extreme = true}, expect_kernel_tables);
  check_property(4, {.most_points = 300000, .most_dimension = 1}, expect_kernel_tables);
}
