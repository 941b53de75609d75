#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "randlat/lattice.hpp"
#include "randlat/rational.hpp"

namespace randlat {

enum class Criterion {
  approximation,  ///< R² of Lemma 2.4
  integration,    ///< e² = Σ_{ℓ ∈ dual∖0} 1/r(ℓ)², Remark 4.1
};

/// Step 1 of Algorithm 3.1: where N comes from.
class PointCount {
 public:
  /// N is drawn from P_M, the primes in (⌈M/2⌉, M]. Requires 2 ≤ M < 2^31.
  static PointCount at_most(Residue max_points);
  /// N is this prime or power of a prime, and M = N.
  static PointCount exactly(Residue modulus);

  /// M.
  Residue max_points() const { return max_points_; }
  bool is_random() const { return is_random_; }

  friend bool operator==(const PointCount&, const PointCount&) = default;

 private:
  PointCount(Residue max_points, bool is_random) : max_points_(max_points), is_random_(is_random) {}

  Residue max_points_;
  bool is_random_;
};

/// Step 3 of Algorithm 3.1: which values z_s may take.
class Selection {
 public:
  /// z_s is drawn from the ⌈τ·φ(N)⌉ best of the values prime to N. Requires 0 < τ < 1.
  static Selection randomized(const Rational& tau = Rational(2, 3),
                              Criterion criterion = Criterion::approximation);
  /// z_s is the best value, the least of them in a tie.
  static Selection greedy(Criterion criterion = Criterion::approximation);

  /// The same for an embedded rule, which is good at every power of N's prime from `min_modulus` to N: z_s is
  /// ranked by the largest, over these moduli, of its criterion divided by that of the greedy vector.
  Selection embedded_from(Residue min_modulus) const;

  /// Nothing when greedy.
  const std::optional<Rational>& tau() const { return tau_; }
  Criterion criterion() const { return criterion_; }
  /// Nothing unless the rule is embedded.
  std::optional<Residue> min_modulus() const { return min_modulus_; }

  friend bool operator==(const Selection&, const Selection&) = default;

 private:
  Selection(std::optional<Rational> tau, Criterion criterion);

  std::optional<Rational> tau_;
  Criterion criterion_;
  std::optional<Residue> min_modulus_;
};

/// With a space, all that determines a design.
struct Recipe {
  PointCount points;
  Selection selection = Selection::randomized();
  std::uint64_t seed = 0;
  std::uint64_t replicate = 0;
  /// How many shifts the lattice is sampled at. Those after the first are drawn after the construction.
  std::size_t shifts = 1;

  friend bool operator==(const Recipe&, const Recipe&) = default;
};

}  // namespace randlat
