#include "reference/lattice/residue_classes.hpp"

#include <utility>

#include "core/work.hpp"
#include "numbers/blocks.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/lattice/order_weights.hpp"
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

/// sums + last ∗ others, for even sequences on the residues.
std::vector<Interval> add_convolution(const std::vector<Interval>& sums, const std::vector<Interval>& last,
                                      const std::vector<Interval>& others, const Execution& execution) {
  const std::size_t size = sums.size();
  std::vector<std::size_t> occupied;
  for (std::size_t i = 0; i < size; ++i) {
    if (!is_zero(others[i])) occupied.push_back(i);
  }
  return even_table(size, execution, [&](std::size_t m) {
    Interval sum = sums[m];
    Interval term;
    for (const std::size_t i : occupied) sum += (term = others[i]) *= last[i <= m ? m - i : m + size - i];
    return sum;
  });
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
  const auto cost_in = [&](std::int64_t dimension) {
    const double orders = order_count(space.prefix(static_cast<std::size_t>(dimension)));
    return Cost{
        count * count / 4 * static_cast<double>(dimension - 1) * (1 + orders) * operation_seconds(bits) +
            count * static_cast<double>(bits) / 4 * power_seconds(s, bits),
        (4 + orders) * count * interval_bytes(bits)};
  };
  const auto dimension = static_cast<std::int64_t>(space.dimension());
  require_work("summing by residue classes", cost_in(dimension), {{"--dim", 1, dimension, cost_in}},
               "take a smaller N, or the kernel method");

  // The D_m of order_weights.hpp, each split by the residue, with convolutions for products.
  std::vector<std::vector<Interval>> sums(1, std::vector(size, Interval(0, bits)));
  for (std::size_t m = 1; space.has_order_weights() && m <= space.highest_order(); ++m) {
    sums.emplace_back(size).front() = pow(Interval(space.squared_order_weight(m), bits), power);
  }
  const std::vector<Interval> folded = folded_powers(s, lattice.modulus(), bits, silent(execution));
  for (std::size_t j = 0; j < space.dimension(); ++j) {
    const Interval weight = pow(squared_weight(space, j, bits), power);
    const auto z = static_cast<std::size_t>(lattice.z()[j]);
    std::vector<Interval> last(size);  // the sums over h_j ≠ 0 alone
    for (std::size_t m = 0; m < size; ++m) last[m * z % size] += weight * folded[m];
    if (!space.has_order_weights()) {  // D_1 is D_0 with the term of h = 0
      sums.push_back(sums.front());
      sums.back().front() += 1;
    }
    for (std::size_t m = 0; m + 1 < sums.size(); ++m) {
      sums[m] = add_convolution(sums[m], last, sums[m + 1], silent(execution));
    }
    if (!space.has_order_weights() || sums.size() > space.dimension() - j) sums.pop_back();
    report_progress(execution, static_cast<double>(j + 1) / static_cast<double>(space.dimension()));
  }
  return std::move(sums.front());
}

Interval criterion_by_residue_classes(const Space& space, const Lattice& lattice, Criterion kind, Bits bits,
                                      const Execution& execution) {
  const std::vector<Interval> sums = class_sums(space, lattice, 1, bits, execution);
  if (kind == Criterion::integration) return sums[0];
  Interval pairs = 2 * sums[0];  // of two frequencies in one class
  for (const Interval& sum : sums) pairs += square(sum);
  const Interval fourth_powers = 2 * hurwitz_zeta(4 * space.alpha(), 1, bits);
  const auto equal_entries = [&](std::size_t j) {
    return square(squared_weight(space, j, bits)) * fourth_powers;
  };
  return pairs - SubsetSums(space, 2, bits)(space.dimension(), equal_entries);
}

}  // namespace randlat::reference
