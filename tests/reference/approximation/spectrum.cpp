#include "approximation/spectrum.hpp"

#include "approximation/coefficient_table.hpp"
#include "approximation/lattice_samples.hpp"
#include "approximation/shift_turns.hpp"
#include "randlat/random_stream.hpp"
#include "reference/approximation/index_set.hpp"
#include "support/enclosures.hpp"

namespace randlat::reference {

TEST_CASE("The transform gives the literal sums, shift included") {
  const Lattice lattice =
      GENERATE(Lattice(2, {1, 1}), Lattice(36, {6, 5}), Lattice(128, {1, 47}), Lattice(1031, {1, 379}));
  const std::vector shift{Rational(-7, 3), GENERATE(Rational(0), Rational(0.9))};
  RandomStream stream(6, 0);
  std::vector<Interval> values;
  values.reserve(static_cast<std::size_t>(lattice.modulus()));
  for (Residue k = 0; k < lattice.modulus(); ++k) values.emplace_back(1e200 * (stream.unit() - 0.3), 53);
  IndexSet frequencies = first_pairs(testing::space_from("1", "1", 2), lattice.modulus() < 100 ? 600 : 30);
  frequencies.add_pair(to_sparse({2147483647, -2147483647}));
  const Spectrum known = spectrum_by_sums(lattice, shift, values, frequencies, 250, {1});
  for (const Bits bits : {2, 12, 160}) {
    CAPTURE(lattice.modulus(), shift[1], bits);
    const Spectrum found = spectrum_by_transform(lattice, shift, values, frequencies, bits, {2});
    std::size_t wrong = overlap(found.mean, known.mean) ? 0 : 1;
    for (std::size_t i = 0; i < known.pairs.size(); ++i) {
      wrong +=
          contains(found.pairs[i].re, known.pairs[i].re) && contains(found.pairs[i].im, known.pairs[i].im)
              ? 0
              : 1;
    }
    CHECK(wrong == 0);
    CHECK((bits < 160 || has_digits(found, 43, largest_magnitude(values))));
  }
}

TEST_CASE("The turns of the shift hold where the cuts of many coordinates add up") {
  const std::vector shift(100, Rational(1, 3));
  IndexSet frequencies;
  frequencies.add_pair(to_sparse(Frequency(shift.size(), 2147483647)));  // h·Δ ≡ 1/3 modulo 1
  for (const Bits bits : {2, 20, 31, 32, 95}) {
    CAPTURE(bits);
    const Interval found = ShiftTurns(shift, bits)(frequencies, 0, 1)[0];
    CHECK(contains(found, Rational(-1, 3)));
    CHECK(log2_magnitude(found.width()) < static_cast<double>(8 - bits));
  }
}

TEST_CASE("Sampling factor by factor gives every value with its own digits") {
  const TestFunction f = GENERATE(TestFunction::f1, TestFunction::f2, TestFunction::fading);
  // The points meet the zeros of f2 and the ends of the kink, or miss them by very little.
  const std::vector<double> shift =
      GENERATE(std::vector{0.0, 0.5, 0.25}, std::vector{1e-200, 0.3, 1 - 0x1p-53});
  const Design design(testing::space_from("2", "1,0,1e-9", 3), Lattice(GENERATE(44, 53), {1, 7, 11}), shift);
  const std::vector<Interval> known = samples_by_points(f, design, 200, {1});
  const std::vector<Interval> rough = samples_by_factors(f, design, 4, {1});
  const std::vector<Interval> found = samples_by_factors(f, design, 128, {1});
  for (std::size_t k = 0; k < known.size(); ++k) {
    CAPTURE(f, shift, known.size(), k);
    CHECK(contains(rough[k], known[k]));
    testing::check_same_number(found[k], known[k], 34);
  }
}

TEST_CASE("The table of a test function's coefficients agrees with their formula") {
  const TestFunction f = GENERATE(TestFunction::f1, TestFunction::f2, TestFunction::fading);
  const Space space = testing::space_from("1", "j^-1", GENERATE(1U, 2U, 3U));
  const IndexSet frequencies = first_pairs(space, 120);
  const CoefficientTable table(f, space, frequencies, 128, {1});
  const ProductFunction function(f, space, 200);
  std::size_t wrong = 0;
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    const Complex found = table(frequencies.pair(i));
    const Complex known = function.coefficient(frequencies.pair(i));
    wrong +=
        overlap(found.re, known.re) && overlap(found.im, known.im) && has_digits(norm(found), 30) ? 0 : 1;
  }
  CAPTURE(f, space.dimension());
  CHECK(wrong == 0);
}

}  // namespace randlat::reference
