#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "reference/law/omega.hpp"

namespace randlat::reference {

/// Σ_{h∈A} ω(k − h), the term h = k included, for a symmetric set A that starts as {0} and may grow.
class AliasingSums {
 public:
  enum class Route {
    /// Adds the values of ω, which are kept. Cost: O(|A|) a sum.
    by_omega,
    /// The sum is the mean, over the lattices, of the number of h ∈ A with the residue of k. Those are
    /// counted
    /// once. Cost: O(1) a lattice for each h and each sum, and O(N) memory a lattice.
    by_residues,
  };

  /// One sum, as far as it is known.
  struct Sum {
    Integer numerator;
    /// 0 and the pairs of A that it covers.
    std::size_t counted = 0;
  };

  /// Counts residues for a small law in many dimensions, where few differences k − h coincide.
  explicit AliasingSums(Omega& omega);
  AliasingSums(Omega& omega, Route route);

  const IndexSet& members() const { return members_; }
  void add_pair(FrequencyView h);

  /// Brings the sum of this k up to date, and returns its numerator over the denominator of ω.
  const Integer& update(Sum& sum, FrequencyView k);

  /// `require_work` for so many sums, with at most so many different k − h.
  void require_sums(double count, double differences = HUGE_VAL) const;

 private:
  struct Residues {
    Lattice lattice;
    std::vector<std::uint32_t> counts;
  };

  Omega* omega_;
  IndexSet members_;
  /// For each N and each of its lattices. Empty on the route by ω.
  std::vector<std::vector<Residues>> residues_;
};

}  // namespace randlat::reference
