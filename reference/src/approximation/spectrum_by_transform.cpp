#include "approximation/shift_turns.hpp"
#include "approximation/spectrum.hpp"
#include "numbers/fourier_transform.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/lattice/kernel.hpp"

namespace randlat::reference {

Spectrum spectrum_by_transform(const Lattice& lattice, std::span<const Rational> shift,
                               const std::vector<Interval>& values, const IndexSet& frequencies, Bits bits,
                               const Execution& execution) {
  const Residue modulus = lattice.modulus();
  const Interval total =
      sum_over(values.size(), silent(execution), [&](std::size_t k) { return Interval(values[k], bits); });
  Spectrum spectrum{total / modulus, {}};
  if (frequencies.pair_count() == 0) return spectrum;

  const Phases phases(bits);
  const Balls fixed =
      join_blocks(values.size(), bits, silent(execution), [&](std::size_t begin, std::size_t end) {
        return Balls(std::span(values).subspan(begin, end - begin), bits);
      });
  const ComplexBalls sums = fourier_transform(fixed, phases, part_of(execution, 0, 0.75));
  const ShiftTurns turns(shift, phases.bits());
  spectrum.pairs.resize(frequencies.pair_count());
  for_each_block(spectrum.pairs.size(), part_of(execution, 0.75, 1), [&](std::size_t begin, std::size_t end) {
    std::vector<Residue> m(end - begin);
    for (std::size_t i = begin; i < end; ++i) m[i - begin] = residue(lattice, frequencies.pair(i));
    ComplexBalls c = sums.gathered(0, m.size(), [&](std::size_t i) { return folded_index(m[i], modulus); });
    // The sum of −m is the conjugate.
    c.im = c.im * Balls::whole_numbers(0, m.size(), bits,
                                       [&](std::size_t i) { return 2 * m[i] > modulus ? -1 : 1; });
    c = c * phases(turns(frequencies, begin, end));
    for (std::size_t i = begin; i < end; ++i) spectrum.pairs[i] = c[i - begin];
  });
  return spectrum;
}

}  // namespace randlat::reference
