#include <algorithm>
#include <cstdlib>

#include "approximation/spectrum.hpp"
#include "numbers/fourier_transform.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/lattice/kernel.hpp"

namespace randlat::reference {
namespace {

/// −h·Δ modulo 1. The Δ_j are cut to whole limbs after the point, whose sums wrap around into [−1/2, 1/2).
class ShiftTurns {
 public:
  ShiftTurns(std::span<const Rational> shift, Bits bits)
      : bits_(bits), shift_(shift.size(), static_cast<std::size_t>(bits + 32) / 64 + 1) {
    Integer scaled;
    for (std::size_t j = 0; j < shift.size(); ++j) {
      scaled = numerator(shift[j]) << (64 * shift_.limbs());
      mpz_fdiv_q(scaled.backend().data(), scaled.backend().data(), mpq_denref(shift[j].backend().data()));
      shift_.set(j, scaled);
    }
  }

  /// For the pairs from `begin` to before `end`.
  Balls operator()(const IndexSet& frequencies, std::size_t begin, std::size_t end) const {
    IntegerArray turns(end - begin, shift_.limbs());
    const auto limbs = static_cast<mp_size_t>(shift_.limbs());
    Limb most_cuts = 0;
    for (std::size_t i = begin; i < end; ++i) {
      Limb cuts = 0;
      for (const auto [coordinate, value] : frequencies.pair(i)) {
        const auto size = static_cast<Limb>(std::abs(value));
        (value < 0 ? mpn_addmul_1 : mpn_submul_1)(turns[i - begin], shift_[coordinate], limbs, size);
        cuts += size;
      }
      most_cuts = std::max(most_cuts, cuts);
    }
    return {std::move(turns), -64 * limbs, Bound(static_cast<double>(most_cuts), -64 * limbs), bits_};
  }

 private:
  Bits bits_;
  IntegerArray shift_;
};

}  // namespace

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
