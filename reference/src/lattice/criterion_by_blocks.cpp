#include "lattice/criterion_by_blocks.hpp"

#include <algorithm>

#include "numbers/blocks.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/lattice/order_weights.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {
namespace {

/// w(kz/N) for begin ≤ k < end.
Balls kernel_at_multiples(const Balls& table, Residue modulus, Residue z, std::size_t begin,
                          std::size_t end) {
  Residue next = static_cast<Residue>(begin) * z % modulus;
  return table.gathered(begin, end, [&](std::size_t /*k*/) {
    const Residue r = next;
    next += next + z < modulus ? z : z - modulus;
    return static_cast<std::size_t>(std::min(r, modulus - r));
  });
}

}  // namespace

// As in SubsetSums, D_0 and the constant lack the 1 of h = 0.
Interval criterion_by_blocks(const Space& space, const Lattice& lattice, Criterion kind, const Balls& table,
                             const Execution& execution) {
  const Residue modulus = lattice.modulus();
  const std::size_t dimension = lattice.dimension();
  const Bits bits = table.bits();
  const std::vector<Interval> weights =
      tabulate(dimension, {1}, [&](std::size_t j) { return squared_weight(space, j, bits); });
  const std::vector<Balls> factors = single_balls(weights, bits);
  const Balls one(Interval(1, bits), bits);
  const bool has_orders = space.has_order_weights();
  std::vector<Balls> start =
      has_orders ? single_balls(squared_order_weights(space, bits), bits) : std::vector{one};
  start.front() = Balls(Interval(), bits);

  std::vector<Interval> totals(block_count(table.size()));
  for_each_block(table.size(), execution, [&](std::size_t begin, std::size_t end) {
    std::vector<Balls> sums = start;
    sums[0] = sums[0].repeated(end - begin);
    for (std::size_t j = 0; j < dimension; ++j) {
      const Balls x = factors[j] * kernel_at_multiples(table, modulus, lattice.z()[j], begin, end);
      if (!has_orders) sums[0] = sums[0] + x * (sums[0] + one);
      for (std::size_t m = 0; m + 1 < sums.size(); ++m) sums[m] = sums[m] + x * sums[m + 1];
      if (sums.size() > dimension - j) sums.pop_back();
    }
    const Balls terms = kind == Criterion::integration ? sums[0] : sums[0] * (sums[0] + ldexp(one, 1));
    Interval& total = totals[begin / block_length];
    total = ldexp(terms.sum(), 1);  // for k and N − k, unless those are one point
    if (begin == 0) total -= terms[0];
    if (2 * static_cast<Residue>(end - 1) == modulus) total -= terms[terms.size() - 1];
  });
  Interval mean;
  for (const Interval& total : totals) mean += total;
  mean /= modulus;
  if (kind == Criterion::integration) return mean;
  const Interval twice_zeta = 2 * zeta(4 * space.alpha(), bits);
  return mean - SubsetSums(space, 2, bits)(dimension,
                                           [&](std::size_t j) { return twice_zeta * square(weights[j]); });
}

}  // namespace randlat::reference
