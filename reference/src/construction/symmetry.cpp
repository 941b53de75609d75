#include "construction/symmetry.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "core/stop.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::reference {
namespace {

/// Residues, each after a label.
using Labelled = std::vector<std::pair<std::size_t, Residue>>;
/// A modulus and the residues for it.
using Orbit = std::pair<Residue, Labelled>;

Labelled sorted_multiple(Labelled members, Residue unit, Residue modulus) {
  for (auto& [label, z] : members) z = static_cast<Residue>(folded_index(z * unit, modulus));
  std::ranges::sort(members);
  return members;
}

/// The same for two lists exactly if the moves take one to the other: without their common divisor, the least
/// of the multiples in which a unit of the least label has become 1. Requires residues that are not 0.
Orbit orbit_of(Residue modulus, Labelled members) {
  Residue common = modulus;
  for (const auto& [label, z] : members) common = std::gcd(common, z);
  modulus /= common;
  for (auto& [label, z] : members) z /= common;
  members = sorted_multiple(std::move(members), 1, modulus);

  Labelled pivots = members;
  std::erase_if(pivots, [&](const auto& member) { return std::gcd(member.second, modulus) != 1; });
  pivots.erase(std::ranges::unique(pivots).begin(), pivots.end());
  Labelled least;
  for (const auto& [label, z] : pivots) {
    if (label != pivots.front().first) break;
    check_stop();
    Labelled multiple = sorted_multiple(members, inverse_mod(z, modulus), modulus);
    if (least.empty() || multiple < least) least = std::move(multiple);
  }
  return {modulus, std::move(least)};
}

struct Subset {
  std::vector<std::size_t> coordinates;
  /// Whether x and y differ on it.
  bool differs = false;
};

/// The subsets of at most `highest` coordinates, the empty one first; nothing if there are more than `most`.
std::optional<std::vector<Subset>> subsets_of(const Lattice& x, const Lattice& y,
                                              std::span<const WeightedCoordinate> weighted,
                                              std::size_t highest, std::size_t most) {
  std::vector<Subset> subsets(1);
  for (const WeightedCoordinate& next : weighted) {
    for (std::size_t i = subsets.size(); i-- > 0;) {
      if (subsets[i].coordinates.size() == highest) continue;
      if (subsets.size() >= most) return std::nullopt;
      Subset larger = subsets[i];
      larger.coordinates.push_back(next.index);
      larger.differs = larger.differs || x.z()[next.index] != y.z()[next.index];
      subsets.push_back(std::move(larger));
    }
  }
  return subsets;
}

/// Whether the terms of two subsets of these sizes have a factor that is not 0: G_a for e², where b = 0, and
/// Σ_m F_m·G_{a+m}·G_{b+m} for R².
bool has_order_factor(const Space& space, Criterion kind, std::size_t step, std::size_t a, std::size_t b) {
  std::size_t m = 0;
  const auto has_term = [&] {
    return space.squared_order_weight(a + m) != 0 && space.squared_order_weight(b + m) != 0;
  };
  for (std::size_t j = step; !has_term(); ++j, ++m) {
    while (j < space.dimension() && has_zero_weight(space, j)) ++j;
    if (kind == Criterion::integration || j == space.dimension()) return false;
  }
  return true;
}

}  // namespace

bool are_equivalent(const Lattice& x, const Lattice& y, std::span<const WeightedCoordinate> weighted) {
  const auto orbit = [&](const Lattice& lattice) {
    Labelled members;
    members.reserve(weighted.size());
    for (const auto [index, weight_class] : weighted) members.emplace_back(weight_class, lattice.z()[index]);
    return orbit_of(lattice.modulus(), std::move(members));
  };
  return orbit(x) == orbit(y);
}

bool cancel_term_by_term(const Space& space, Criterion kind, const Lattice& x, const Lattice& y,
                         std::span<const WeightedCoordinate> weighted, std::size_t most_terms) {
  const std::optional<std::vector<Subset>> subsets =
      subsets_of(x, y, weighted, space.highest_order(), most_terms);
  if (!subsets) return false;
  const std::span<const Subset> partners(subsets->data(),
                                         kind == Criterion::integration ? 1 : subsets->size());
  if (subsets->size() * partners.size() > most_terms) return false;
  std::map<std::size_t, Rational> weights;
  for (const WeightedCoordinate& coordinate : weighted) {
    weights[coordinate.index] = space.squared_weight(coordinate.index);
  }

  // By the sum over k, and by the two orders, since the factor of a term depends on them.
  std::map<std::tuple<Orbit, std::size_t, std::size_t>, Rational> balance;
  for (const Subset& u : *subsets) {
    for (const Subset& v : partners) {
      if (!u.differs && !v.differs) continue;
      Labelled of_x;
      Labelled of_y;
      Rational weight = 1;
      for (const Subset* subset : {&u, &v}) {
        for (const std::size_t j : subset->coordinates) {
          of_x.emplace_back(0, x.z()[j]);
          of_y.emplace_back(0, y.z()[j]);
          weight *= weights[j];
        }
      }
      const std::size_t a = space.has_order_weights() ? u.coordinates.size() : 0;
      const std::size_t b = space.has_order_weights() ? v.coordinates.size() : 0;
      balance[{orbit_of(x.modulus(), std::move(of_x)), a, b}] += weight;
      balance[{orbit_of(y.modulus(), std::move(of_y)), a, b}] -= weight;
    }
  }
  return std::ranges::all_of(balance, [&](const auto& term) {
    const auto& [orbit, a, b] = term.first;
    return term.second == 0 || !has_order_factor(space, kind, x.dimension(), a, b);
  });
}

}  // namespace randlat::reference
