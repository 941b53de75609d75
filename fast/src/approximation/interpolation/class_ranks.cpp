// With q the highest order, the space is spanned by the functions of q coordinates in use. So the kernel has
// the null space of D(x), the number of sets of q such coordinates in which x is whole. D is 0 at nearly all
// differences of points, and its matrices have entries in Z[e^{2πi/N}]. Their ranks depend on gcd(m, N)
// alone, as conjugate matrices have one rank, and are taken modulo a prime p ≡ 1 mod N near 2^62.

#include "approximation/interpolation/class_ranks.hpp"

#include <numeric>
#include <unordered_map>

#include "approximation/interpolation/lattice_kernel.hpp"
#include "numbers/prime_field.hpp"
#include "numbers/primes.hpp"

namespace randlat::fast {
namespace {

/// The k for which kz/N + a − b is whole in at least q coordinates, each with their number.
using Coincidences = std::unordered_map<Residue, std::size_t>;

Coincidences coincidences(const SquaredWeights& weights, const Lattice& lattice,
                          const std::vector<Rational>& a, const std::vector<Rational>& b) {
  const Residue modulus = lattice.modulus();
  Coincidences counts;
  for (const std::size_t j : coordinates_in_use(weights)) {
    check_stop();
    const Rational steps = (b[j] - a[j]) * modulus;
    const Residue common = std::gcd(lattice.z()[j], modulus);
    if (denominator(steps) != 1 || numerator(steps) % common != 0) continue;
    const Residue period = modulus / common;
    Integer inverse = lattice.z()[j] / common;
    mpz_invert(inverse.backend().data(), inverse.backend().data(), Integer(period).backend().data());
    const auto first =
        Integer((numerator(steps) + modulus) / common * inverse % period).convert_to<Residue>();
    for (Residue k = first; k < modulus; k += period) ++counts[k];
  }
  std::erase_if(counts, [&](const auto& entry) { return entry.second < weights.highest_order(); });
  return counts;
}

struct FieldWithRoots {
  PrimeField field;
  std::vector<PrimeField::Element> roots;  // the powers of a primitive N-th root of 1
};

FieldWithRoots field_with_roots(Residue modulus) {
  const auto order = static_cast<std::uint64_t>(modulus);
  std::uint64_t prime = ((std::uint64_t{1} << 62U) - 2) / order * order + 1;
  while (mpz_probab_prime_p(Integer(prime).backend().data(), 25) == 0) prime -= order;
  const PrimeField field(prime);
  const std::map<std::int64_t, int> factors = factorise(modulus);
  for (std::uint64_t base = 2;; ++base) {
    const PrimeField::Element root = field.power(field.of(base), (prime - 1) / order);
    const auto falls_short = [&](const auto& factor) {
      return field.power(root, static_cast<std::uint64_t>(modulus / factor.first)) == field.one();
    };
    if (std::ranges::any_of(factors, falls_short)) continue;
    std::vector<PrimeField::Element> roots(order, field.one());
    for (std::size_t k = 1; k < order; ++k) roots[k] = field.product(roots[k - 1], root);
    return {field, std::move(roots)};
  }
}

std::size_t rank_in_field(const PrimeField& field, std::vector<std::vector<PrimeField::Element>> rows) {
  std::size_t rank = 0;
  for (std::size_t column = 0; column < rows.size(); ++column) {
    check_stop();
    const auto unused = std::span(rows).subspan(rank);
    const auto pivot = std::ranges::find_if(unused, [&](const auto& row) { return row[column] != 0; });
    if (pivot == unused.end()) continue;
    std::swap(*pivot, unused.front());
    for (std::vector<PrimeField::Element>& row : unused.subspan(1)) {
      if (row[column] == 0) continue;
      const PrimeField::Element factor = field.quotient(row[column], unused.front()[column]);
      for (std::size_t i = column; i < row.size(); ++i)
        row[i] = field.difference(row[i], field.product(factor, unused.front()[i]));
    }
    ++rank;
  }
  return rank;
}

std::vector<Residue> divisors_of(Residue n) {
  std::vector<Residue> divisors;
  for (Residue k = 1; k * k <= n; ++k) {
    if (n % k != 0) continue;
    divisors.push_back(k);
    if (k * k < n) divisors.push_back(n / k);
  }
  return divisors;
}

std::map<Residue, std::size_t> ranks_by_divisor(const std::vector<Coincidences>& pairs, std::size_t shifts,
                                                Residue modulus, const SquaredWeights& weights) {
  const FieldWithRoots numbers = field_with_roots(modulus);
  const PrimeField& field = numbers.field;
  const std::size_t order = weights.highest_order();
  std::vector<PrimeField::Element> sets{field.one()};  // of q among q, q + 1, … coordinates
  for (std::size_t n = order + 1; n <= weights.active().size(); ++n)
    sets.push_back(field.quotient(field.product(sets.back(), field.of(n)), field.of(n - order)));
  const auto entry = [&](std::size_t pair, Residue m) {
    check_stop();
    PrimeField::Element sum = 0;
    for (const auto& [k, count] : pairs[pair]) {
      const PrimeField::Element root = numbers.roots[static_cast<std::size_t>(k * m % modulus)];
      sum = field.sum(sum, field.product(sets[count - order], root));
    }
    return sum;
  };
  std::map<Residue, std::size_t> ranks;
  for (const Residue m : divisors_of(modulus)) {
    std::vector rows(shifts, std::vector(shifts, entry(0, m)));
    for (std::size_t s = 0; s < shifts; ++s) {
      for (std::size_t t = 0; t < s; ++t) {
        rows[s][t] = entry(pair_number(s, t), m);
        rows[t][s] = entry(pair_number(s, t), modulus - m);
      }
    }
    ranks[m] = rank_in_field(field, std::move(rows));
  }
  return ranks;
}

}  // namespace

ClassRanks::ClassRanks(const SquaredWeights& weights, const Design& design)
    : modulus_(design.lattice().modulus()), shifts_(design.shifts().size()) {
  if (weights.highest_order() == 0) {  // the constants
    for (const Residue m : divisors_of(modulus_)) by_divisor_[m] = m == modulus_ ? 1 : 0;
  } else {
    const std::vector<std::vector<Rational>> shifts = exact_shifts(design);
    std::vector<Coincidences> pairs;
    std::size_t found = 0;
    for (const auto& [s, t] : shift_pairs(shifts_))
      found += pairs.emplace_back(coincidences(weights, design.lattice(), shifts[s], shifts[t])).size();
    if (found == 1) return;  // each point meets only itself, so the matrices are diagonal
    by_divisor_ = ranks_by_divisor(pairs, shifts_, modulus_, weights);
  }
  for (Residue m = 0; m < modulus_; ++m) {
    check_stop_at(static_cast<std::size_t>(m));
    deficiency_ += shifts_ - (*this)(m);
  }
}

std::size_t ClassRanks::operator()(Residue m) const {
  return by_divisor_.empty() ? shifts_ : by_divisor_.at(std::gcd(m, modulus_));
}

}  // namespace randlat::fast
