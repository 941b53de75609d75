#include "construction/ties.hpp"

#include <algorithm>
#include <cmath>

#include "core/stop.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::reference {
namespace {

constexpr std::size_t few_terms = 256;
constexpr std::size_t many_terms = 1 << 18;
constexpr std::size_t kept_polynomials = 256;
/// The most that the cap allows for a product of all weights.
constexpr Bits most_product_bits = 8192;

Bits length_in_bits(const Integer& n) { return static_cast<Bits>(mpz_sizeinbase(n.backend().data(), 2)); }

}  // namespace

Bits smoothness_bits(const Space& space, Residue modulus) {
  return static_cast<Bits>(2 * space.alpha().convert_to<double>() * std::log2(static_cast<double>(modulus))) +
         1;
}

Ties::Ties(const Space& space, Residue prime_power, Criterion criterion)
    : space_(space),
      modulus_(prime_power),
      criterion_(criterion),
      is_exact_(denominator(space.alpha()) == 1) {}

std::span<const WeightedCoordinate> Ties::weighted(std::size_t count) {
  while (digits_.size() <= count) {
    const std::size_t j = digits_.size() - 1;
    Bits own = 0;
    if (!has_zero_weight(space_, j)) {
      Power weight = space_.squared_weight_as_power(j);
      own = std::max({static_cast<Bits>(-log2_magnitude(Interval(weight, 64))),
                      length_in_bits(denominator(weight.factor)), length_in_bits(denominator(weight.base))});
      if (weight.base == 1 || weight.exponent == 0) weight = {weight.factor};  // as 1^j and j^0 are
      const auto place = weight_classes_.try_emplace({weight.factor, weight.base, weight.exponent}, j).first;
      weighted_.push_back({j, place->second});
    }
    digits_.push_back({std::max(digits_.back().most, own), digits_.back().total + own});
  }
  return {weighted_.begin(), std::ranges::lower_bound(weighted_, count, {}, &WeightedCoordinate::index)};
}

// In e² one frequency must have both entries. In R² each of two frequencies may have one of them.
bool Ties::ignores_component(std::size_t step) {
  const std::size_t earlier = weighted(step - 1).size();
  if (earlier == 0 || has_zero_weight(space_, step - 1)) return true;
  const std::size_t highest = weighted(coordinates_in_step(space_, step, criterion_)).size();
  for (std::size_t k = criterion_ == Criterion::integration ? 2 : 1; k <= highest; ++k) {
    if (space_.squared_order_weight(k) != 0) return false;
  }
  return true;
}

Ties::Digits Ties::digits(std::size_t step) {
  if (!order_digits_) {
    Digits own;
    for (std::size_t k = 1; space_.has_order_weights() && k <= space_.highest_order(); ++k) {
      check_stop();
      const Rational weight = space_.squared_order_weight(k);
      own.most = std::max(own.most, length_in_bits(denominator(weight)));
      own.total = std::max(own.total, length_in_bits(numerator(weight) * denominator(weight)));
    }
    order_digits_ = own;
  }
  const std::size_t count = coordinates_in_step(space_, step, criterion_);
  weighted(count);
  return {digits_[count].most + order_digits_->most, digits_[count].total + order_digits_->total};
}

// 256 bits beyond N^−2α and the digits of α. Where N is no prime, the k that share a factor with it may
// outweigh the others by some bits a coordinate; under order weights as many may cancel.
Bits Ties::usual_bits(std::size_t step) const {
  const bool spreads = space_.has_order_weights() || !is_prime(modulus_);
  return 256 + smoothness_bits(space_, modulus_) + length_in_bits(denominator(space_.alpha())) +
         (spreads ? 4 * static_cast<Bits>(step) : 0);
}

// The last digit of one weight may be all that breaks a tie.
bool Ties::is_overdue(std::size_t step, Bits bits) {
  return bits >= usual_bits(step) + 2 * digits(step).most;
}

// So may the term with the product of all weights.
Tie Ties::unproven(std::size_t step, Bits bits) {
  if (is_exact_ || !is_overdue(step, bits)) return Tie::open;
  return bits >= usual_bits(step) + std::min(2 * digits(step).total, most_product_bits) ? Tie::capped
                                                                                        : Tie::open;
}

const Polynomial& Ties::polynomial(const Lattice& lattice) {
  const std::pair key(lattice.modulus(), lattice.z());
  if (!polynomials_.contains(key))
    polynomials_.emplace(key, criterion_polynomial(space_, lattice, criterion_));
  return polynomials_.at(key);
}

bool Ties::are_equal(const Lattice& x, const Lattice& y, Bits bits) {
  const std::size_t step = x.dimension();
  if (are_equivalent(x, y, weighted(step))) return true;
  const bool is_due = is_overdue(step, bits);
  const std::size_t terms = is_due && !is_exact_ ? many_terms : few_terms;
  if (cancel_term_by_term(space_, criterion_, x, y, weighted(step), terms)) return true;
  if (polynomials_.size() > kept_polynomials) polynomials_.clear();
  return is_due && is_exact_ && polynomial(x) == polynomial(y);
}

bool Ties::have_equal_ratios(const Lattice& x, const Lattice& x_base, const Lattice& y, const Lattice& y_base,
                             Bits bits) {
  if (x_base == y_base) return are_equal(x, y, bits);
  if (are_equal(x, x_base, bits) && are_equal(y, y_base, bits)) return true;
  return is_exact_ && is_overdue(x.dimension(), bits) &&
         multiply(polynomial(x), polynomial(y_base)) == multiply(polynomial(y), polynomial(x_base));
}

}  // namespace randlat::reference
