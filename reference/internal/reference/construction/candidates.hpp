#pragma once

// The order of the values of z_s in step 3 of Algorithm 3.1.

#include <memory>
#include <vector>

#include "core/work.hpp"
#include "randlat/reference.hpp"

namespace randlat::reference {

/// |Z_s|: ⌈τ·φ(N)⌉, or 1 if greedy. N is a power of a prime, and z_s runs over the φ(N) units modulo N.
/// Any other N counts as a prime of its size, for estimates.
Residue candidate_count(Residue modulus, const Selection& selection);

/// Where one value stands among the units. Ranks count from 1.
struct Standing {
  /// By ascending criterion, and in a tie by ascending value: z ∈ Z_s when rank ≤ |Z_s|.
  Residue rank = 0;
  /// The ranks of its tie class, which holds N − z at least.
  Residue first_tied = 0;
  Residue last_tied = 0;
  /// Whether some of the class only agrees up to the precision cap. Never so for an integer α.
  bool capped = false;
};

struct Ranking {
  /// The units by rank.
  std::vector<Residue> order;
  /// standings[z]; the rank is 0 where z is no unit.
  std::vector<Standing> standings;
  int precision_bits = 0;
};

/// Ranks for one space, one power N of a prime and one criterion. It keeps the kernel's tables and the sums
/// of the last prefix, so many prefixes are cheap, and a prefix that extends the last one is cheapest. A
/// prefix has s − 1 coordinates, and the space at least s; under order weights all of them count in R². For
/// one thread at a time.
class Ranker {
 public:
  Ranker(const Space& space, Residue modulus, Criterion criterion, const Execution& execution = {});
  /// By the selection's criterion, or with a least modulus by the largest ratio of an embedded lattice.
  Ranker(const Space& space, Residue modulus, const Selection& selection, const Execution& execution = {});
  Ranker(Ranker&& other) noexcept;
  Ranker& operator=(Ranker&& other) noexcept;
  ~Ranker();

  /// The `count` best values, ascending. Only the cut is resolved.
  Candidates best(const Lattice& prefix, Residue count);
  /// Whether z is among them, resolving no more than that takes. Adds what it took to `effort`.
  bool admits(const Lattice& prefix, Residue z, Residue count, Effort& effort);
  /// The place of one unit. Only its neighbours are resolved.
  Standing standing(const Lattice& prefix, Residue z);
  /// The whole order.
  Ranking ranking(const Lattice& prefix);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// About the seconds that one core takes for one prefix, once the tables are there.
double ranking_seconds(const Space& space, Residue modulus);
/// The same for a selection that may be embedded, and the memory of its Ranker.
Cost ranking_cost(const Space& space, Residue modulus, const Selection& selection);

}  // namespace randlat::reference
