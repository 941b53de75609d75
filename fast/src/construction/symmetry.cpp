#include "construction/symmetry.hpp"

#include <boost/integer/mod_inverse.hpp>
#include <numeric>

namespace randlat::fast {
namespace {

Residue folded(Residue z, Residue modulus) { return std::min(z % modulus, modulus - z % modulus); }

Residue inverse_modulo(Residue unit, Residue modulus) {
  return boost::integer::mod_inverse(unit % modulus, modulus);
}

/// The most coordinates in a term of the next scores. Under R² two frequencies of order 1 make a pair.
std::size_t largest_interaction(const Factors& factors) {
  const SquaredWeights& weights = factors.weights();
  if (factors.power() == 2) return 2 * weights.highest_order();
  std::size_t order = factors.active().size() + 1;
  while (weights.rough_order(order).is_zero()) --order;
  return order;
}

/// Whether the next scores have only terms Σ_k (w(ka/N)·w(kb/N))^i. Under R² the powers of two coordinates
/// differ only where frequencies of neighbouring orders meet.
bool has_only_pairs(const Factors& factors) {
  if (largest_interaction(factors) <= 2) return true;
  const SquaredWeights& weights = factors.weights();
  bool result = factors.active().size() == 1;
  for (std::size_t k = 1; result && k < weights.highest_order(); ++k)
    result = weights.rough_order(k).is_zero() || weights.rough_order(k + 1).is_zero();
  return result;
}

}  // namespace

bool everything_ties(const Factors& factors) {
  return factors.active().empty() || factors.weights().rough(factors.z().size()).is_zero() ||
         largest_interaction(factors) < 2;
}

Symmetries::Coordinates Symmetries::earlier(Residue modulus, std::span<const Residue> z) const {
  Coordinates result;
  for (const std::size_t j : factors_.active()) ++result[{folded(z[j], modulus), weight_classes_[j]}];
  return result;
}

// Such a term depends on the ratio of two units alone, and is the same for its inverse.
bool Symmetries::pairs_match(Residue modulus, const Coordinates& earlier, Residue first,
                             Residue second) const {
  if (!has_only_pairs(factors_)) return false;
  std::map<Coordinate, std::size_t> ratios[2];
  for (const auto& [coordinate, count] : earlier) {
    if (std::gcd(coordinate.first, modulus) != 1) return false;
    for (const int side : {0, 1}) {
      const Residue ratio = (side == 0 ? first : second) * inverse_modulo(coordinate.first, modulus);
      const Residue least = std::min(folded(ratio, modulus), folded(inverse_modulo(ratio, modulus), modulus));
      ratios[side][{least, coordinate.second}] += count;
    }
  }
  return ratios[0] == ratios[1];
}

// The common factor takes the new coordinate to the other's new one, or to an earlier one of the same weight.
// After the same prefix e² is ordered alike for every new weight, which may then be taken equal to any.
bool Symmetries::tie(Residue modulus, Residue next, std::span<const Residue> other) {
  if (weight_classes_.empty()) weight_classes_ = factors_.weights().classes(factors_.weights().decreasing());
  const Coordinates own = earlier(modulus, factors_.z());
  const Coordinates others = earlier(modulus, other);
  const bool same_prefix = own == others;
  const std::uint32_t new_class = weight_classes_[factors_.z().size()];
  const Residue first = folded(next, modulus);
  const Residue second = folded(other.back(), modulus);
  const Residue inverse = inverse_modulo(first, modulus);

  const auto count_in = [](const Coordinates& coordinates, Coordinate added, Coordinate sought) {
    const auto found = coordinates.find(sought);
    return (found == coordinates.end() ? 0 : found->second) + (sought == added ? 1 : 0);
  };
  const auto maps_onto = [&](Coordinate image) {
    const Residue factor = image.first * inverse % modulus;
    const auto keeps_count = [&](Coordinate x) {
      return count_in(own, {first, image.second}, x) ==
             count_in(others, {second, image.second}, {folded(x.first * factor, modulus), x.second});
    };
    return std::gcd(factor, modulus) == 1 && keeps_count({first, image.second}) &&
           std::ranges::all_of(own, [&](const auto& entry) { return keeps_count(entry.first); });
  };
  const auto takes_new_coordinate = [&](const auto& entry) {
    return (entry.first.second == new_class || (same_prefix && factors_.power() == 1)) &&
           maps_onto(entry.first);
  };
  return maps_onto({second, new_class}) || std::ranges::any_of(others, takes_new_coordinate) ||
         (same_prefix && pairs_match(modulus, own, first, second));
}

}  // namespace randlat::fast
