#include "reference/lattice/residue_classes.hpp"

#include "core/limits.hpp"
#include "numbers/blocks.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/work.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {
namespace {

/// value(m) for m = 0 … N−1, where value(N − m) = value(m).
template <class Value>
std::vector<Interval> even_table(std::size_t modulus, const Execution& execution, const Value& value) {
  std::vector<Interval> table(modulus);
  parallel_for(modulus / 2 + 1, execution, [&](std::size_t m) {
    table[m % modulus] = value(m);
    table[(modulus - m) % modulus] = table[m % modulus];
  });
  return table;
}

}  // namespace

std::vector<Interval> folded_powers(const Rational& s, Residue modulus, Bits bits,
                                    const Execution& execution) {
  const HurwitzZeta hurwitz(s, bits);
  const Interval scale(Power{1, modulus, -s}, bits);
  return even_table(static_cast<std::size_t>(modulus), execution, [&](std::size_t m) {
    const Rational a(m, modulus);
    return scale * (m == 0 ? 2 * hurwitz(1) : hurwitz(a) + hurwitz(1 - a));
  });
}

std::vector<Interval> class_sums(const Space& space, const Lattice& lattice, const Rational& power, Bits bits,
                                 const Execution& execution) {
  require_same_dimension(space, lattice);
  const Rational s = 2 * space.alpha() * power;
  const auto size = static_cast<std::size_t>(lattice.modulus());
  const auto count = static_cast<double>(size);
  constexpr std::string_view work = "summing by residue classes";
  constexpr std::string_view remedy = "take a smaller N, or the kernel method";
  limits::require_memory(4 * count * interval_bytes(bits), work, remedy);
  require_time(count * count / 2 * static_cast<double>(space.dimension() - 1) * operation_seconds(bits) +
                   count * static_cast<double>(bits) / 4 * power_seconds(s, bits),
               work, remedy);

  const std::vector<Interval> folded = folded_powers(s, lattice.modulus(), bits, silent(execution));
  std::vector<Interval> sums(size, Interval(0, bits));
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    const Interval weight = pow(squared_weight(space, j, bits), power);
    const auto z = static_cast<std::size_t>(lattice.z()[j]);
    std::vector<Interval> last(size);  // the same sums over h_j ≠ 0 alone
    for (std::size_t m = 0; m < size; ++m) last[m * z % size] += weight * folded[m];
    // The earlier coordinates are not all 0, or h_j is not, or both.
    sums = even_table(size, silent(execution), [&](std::size_t m) {
      Interval sum = sums[m] + last[m];
      Interval term;
      for (std::size_t i = 0; j > 0 && i < size; ++i) {
        term = sums[i];
        term *= last[i <= m ? m - i : m + size - i];
        sum += term;
      }
      return sum;
    });
    report_progress(execution, static_cast<double>(j + 1) / static_cast<double>(space.dimension()));
  }
  return sums;
}

Interval criterion_by_residue_classes(const Space& space, const Lattice& lattice, Criterion kind, Bits bits,
                                      const Execution& execution) {
  const std::vector<Interval> sums = class_sums(space, lattice, 1, bits, execution);
  if (kind == Criterion::integration) return sums[0];
  Interval pairs = 2 * sums[0];  // of two frequencies in one class
  for (const Interval& sum : sums) pairs += square(sum);
  Interval equal_pairs(0, bits);
  const Interval fourth_powers = 2 * hurwitz_zeta(4 * space.alpha(), 1, bits);
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    equal_pairs += (equal_pairs + 1) * square(squared_weight(space, j, bits)) * fourth_powers;
  }
  return pairs - equal_pairs;
}

}  // namespace randlat::reference
