#include "numbers/modular_correlation.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <vector>

#include "numbers/blocks.hpp"
#include "numbers/prime_field.hpp"

namespace randlat::reference {
namespace {

/// A transform is a table of rows of this length. The first layers of butterflies stay within some columns,
/// and the others within a row, so each of these fits a cache and goes to one thread.
constexpr std::size_t row_length = std::size_t{1} << 14U;
constexpr std::size_t column_group = 256;

/// The values of a polynomial at the roots of X^n − 1, for a power n of 2. Node j of a layer holds the
/// remainder modulo some X^2m − r_j², and its children 2j and 2j + 1 hold those modulo X^m − r_j and X^m +
/// r_j.
class ModularTransform {
 public:
  explicit ModularTransform(std::size_t length) : roots_(std::max<std::size_t>(length / 2, 1)) {}

  /// r_j is the product, over the bits t of j, of the root of unity of the order 2^{t+2}.
  void set_field(const PrimeField& field) {
    field_ = &field;
    roots_[0] = field.one;
    for (std::size_t known = 1; known < roots_.size(); known *= 2) {
      const PrimeField::Factor root = field.factor(field.power(field.root, (Limb{1} << 30U) / known));
      for (std::size_t j = 0; j < known; ++j) {
        check_stop_at(j + 1);
        roots_[known + j] = field.below_prime(field.times(roots_[j], root));
      }
    }
  }

  /// Splits a node of `length` entries into nodes of `leaf`. Of each row only the first `width` columns take
  /// part. Entries are below 4p before and after.
  void split(Limb* x, std::size_t length, std::size_t leaf, std::size_t node, std::size_t width) const {
    if (std::countr_zero(length / leaf) % 2 == 1) {
      one_layer<false>(x, length / 2, node, width);
      for (std::size_t half = 0; half < 2; ++half)
        split(x + half * length / 2, length / 2, leaf, 2 * node + half, width);
      return;
    }
    for (std::size_t nodes = 1; length > leaf; length /= 4, nodes *= 4) {
      two_layers<false>(x, length / 4, node * nodes, nodes, width);
    }
  }

  /// The transposed map: after all layers of both, entry i has become n times entry −i. Entries are below 2p.
  void merge(Limb* x, std::size_t length, std::size_t leaf, std::size_t node, std::size_t width) const {
    if (std::countr_zero(length / leaf) % 2 == 1) {
      for (std::size_t half = 0; half < 2; ++half)
        merge(x + half * length / 2, length / 2, leaf, 2 * node + half, width);
      one_layer<true>(x, length / 2, node, width);
      return;
    }
    for (std::size_t nodes = length / leaf / 4; nodes > 0; leaf *= 4, nodes /= 4) {
      two_layers<true>(x, leaf, node * nodes, nodes, width);
    }
  }

 private:
  /// (x, y) becomes (x + r·y, x − r·y), or transposed (x + y, r·(x − y)).
  template <bool Transposed>
  static void butterfly(const PrimeField& field, Limb& x, Limb& y, PrimeField::Factor root) {
    if constexpr (Transposed) {
      const Limb difference = x - y + 2 * field.prime;
      x = field.below_twice(x + y);
      y = field.times(difference, root);
    } else {
      const Limb first = field.below_twice(x);
      const Limb second = field.times(y, root);
      x = first + second;
      y = first - second + 2 * field.prime;
    }
  }

  template <bool Transposed>
  void one_layer(Limb* x, std::size_t half, std::size_t node, std::size_t width) const {
    const PrimeField field = *field_;
    const PrimeField::Factor root = field.factor(roots_[node]);
    for (std::size_t row = 0; row < half; row += row_length) {
      for (std::size_t i = row; i < row + std::min(half, width); ++i) {
        butterfly<Transposed>(field, x[i], x[half + i], root);
      }
    }
  }

  template <bool Transposed>
  void two_layers(Limb* x, std::size_t quarter, std::size_t first, std::size_t nodes,
                  std::size_t width) const {
    check_stop();
    const PrimeField field = *field_;
    const Limb* const roots = roots_.data();
    const std::size_t run = std::min(quarter, width);
    for (std::size_t node = first; node < first + nodes; ++node, x += 4 * quarter) {
      const PrimeField::Factor root = field.factor(roots[node]);
      const PrimeField::Factor left = field.factor(roots[2 * node]);
      const PrimeField::Factor right = field.factor(roots[2 * node + 1]);
      for (Limb* row = x; row < x + quarter; row += std::min(quarter, row_length)) {
        for (Limb* entry = row; entry < row + run; ++entry) {
          Limb a = entry[0];
          Limb b = entry[quarter];
          Limb c = entry[2 * quarter];
          Limb d = entry[3 * quarter];
          if constexpr (!Transposed) {
            butterfly<false>(field, a, c, root);
            butterfly<false>(field, b, d, root);
          }
          butterfly<Transposed>(field, a, b, left);
          butterfly<Transposed>(field, c, d, right);
          if constexpr (Transposed) {
            butterfly<true>(field, a, c, root);
            butterfly<true>(field, b, d, root);
          }
          entry[0] = a;
          entry[quarter] = b;
          entry[2 * quarter] = c;
          entry[3 * quarter] = d;
        }
      }
    }
  }

  const PrimeField* field_ = nullptr;
  std::vector<Limb> roots_;
};

/// The entries of an array modulo p, below 2p.
class ReducedEntries {
 public:
  ReducedEntries(const IntegerArray& values, const PrimeField& field) : values_(values), field_(field) {
    Limb weight = field.one;
    for (std::size_t l = 0; l < values.limbs(); ++l, weight = field.product(weight, field.square)) {
      weights_.push_back(field.factor(weight));
    }
    sign_weight_ = field.prime - field.product(weight, 1);
  }

  Limb operator[](std::size_t i) const {
    const Limb* const x = values_[i];
    Limb sum = sign_limb(x, weights_.size()) & sign_weight_;
    for (std::size_t l = 0; l < weights_.size(); ++l)
      sum = field_.below_twice(sum + field_.times(x[l], weights_[l]));
    return sum;
  }

 private:
  const IntegerArray& values_;
  PrimeField field_;
  std::vector<PrimeField::Factor> weights_;  // R^l
  Limb sign_weight_;                         // −R^limbs
};

/// With P the product of the primes, an integer c is Σ y_p·P/p − q·P, where y_p ≡ c·p/P modulo p. For |c| <
/// P/4, q is the integer nearest to Σ y_p/p, and that sum is within 2^−10 of Σ ⌊y_p/2^40⌋/2^22.
class ChineseRemainders {
 public:
  ChineseRemainders(std::span<const PrimeField> fields, std::size_t count)
      : sums_(count, fields.size()), shares_(count), constants_(2, fields.size()) {
    for (const PrimeField& field : fields) product_ *= field.prime;
    constants_.set(0, product_);
  }

  /// The residues to come are those of c·length/R.
  void set_field(const PrimeField& field, std::size_t length) {
    const Integer others = product_ / field.prime;
    constants_.set(1, others);
    const auto divisor = Integer(others * length % field.prime).convert_to<Limb>();
    const Limb inverse = field.power(field.product(divisor, field.square), field.prime - 2);
    scale_ = field.factor(field.product(inverse, field.square));
  }

  void add(const PrimeField& field, std::size_t i, Limb residue) {
    const Limb y = field.below_prime(field.times(residue, scale_));
    mpn_addmul_1(sums_[i], constants_[1], static_cast<mp_size_t>(sums_.limbs()), y);
    shares_[i] += static_cast<std::uint32_t>(y >> 40U);
  }

  IntegerArray finish(int threads) {
    for_each_index(sums_.size(), {threads}, [&](std::size_t i) {
      const Limb quotient = (shares_[i] + (1U << 21U)) >> 22U;
      mpn_submul_1(sums_[i], constants_[0], static_cast<mp_size_t>(sums_.limbs()), quotient);
    });
    return std::move(sums_);
  }

 private:
  IntegerArray sums_;
  std::vector<std::uint32_t> shares_;
  Integer product_ = 1;
  IntegerArray constants_;  // P, and P/p
  PrimeField::Factor scale_{};
};

}  // namespace

// k primes have a product above 2^{62k − 1}.
std::size_t primes_for_correlation(const IntegerArray& a, const IntegerArray& b) {
  const Bound most = a.largest() * b.largest() * Bound(static_cast<double>(a.size()), 0);
  return static_cast<std::size_t>(most.exponent() + 3 + 61) / 62;
}

std::size_t transform_length(std::size_t a_size, std::size_t b_size, std::size_t count) {
  return std::has_single_bit(b_size) ? b_size : std::bit_ceil(a_size + count - 1);
}

// With a_i at the place i and b_j at the place −j, the product of the two polynomials has c_s at the place
// −s.
IntegerArray modular_correlation(const IntegerArray& a, const IntegerArray& b, std::size_t count,
                                 int threads) {
  const std::span fields = prime_fields().first(primes_for_correlation(a, b));
  const std::size_t length = transform_length(a.size(), b.size(), count);
  const std::size_t row = std::min(length, row_length);
  const std::size_t width = length > row ? column_group : row;
  if (length == row) threads = 1;
  const auto x = std::make_unique_for_overwrite<Limb[]>(length);
  const auto y = std::make_unique_for_overwrite<Limb[]>(length);
  ModularTransform transform(length);
  ChineseRemainders remainders(fields, count);
  const auto for_columns = [&](std::size_t group, std::size_t end, const auto& visit) {
    for (std::size_t first = group * width; first < end; first += row) {
      check_stop();
      for (std::size_t i = first; i < std::min(first + width, end); ++i) visit(i);
    }
  };

  for (const PrimeField& field : fields) {
    transform.set_field(field);
    remainders.set_field(field, length);
    const ReducedEntries a_residues(a, field);
    const ReducedEntries b_residues(b, field);
    parallel_for(row / width, threads, [&](std::size_t group) {
      for_columns(group, length, [&](std::size_t i) { x[i] = i < a.size() ? a_residues[i] : 0; });
      transform.split(&x[group * width], length, row, 0, width);
      for_columns(group, length, [&](std::size_t i) {
        const std::size_t j = (length - i) & (length - 1);
        y[i] = j < a.size() + count - 1 ? b_residues[j < b.size() ? j : j - b.size()] : 0;
      });
      transform.split(&y[group * width], length, row, 0, width);
    });
    parallel_for(length / row, threads, [&, own = field](std::size_t node) {
      Limb* const u = &x[node * row];
      Limb* const v = &y[node * row];
      transform.split(u, row, 1, node, row);
      transform.split(v, row, 1, node, row);
      for (std::size_t i = 0; i < row; ++i)
        u[i] = own.times(own.below_twice(u[i]), own.factor(own.below_twice(v[i])));
      transform.merge(u, row, 1, node, row);
    });
    parallel_for(row / width, threads, [&](std::size_t group) {
      transform.merge(&x[group * width], length, row, 0, width);
      for_columns(group, count, [&](std::size_t s) { remainders.add(field, s, x[s]); });
    });
  }
  return remainders.finish(threads);
}

}  // namespace randlat::reference
