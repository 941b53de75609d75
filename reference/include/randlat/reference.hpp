#pragma once

// The reference engine: the definitions of arXiv:2409.18757 with proven enclosures (docs/certified.md).
// `digits` is a promise: the width of a result is at most 10^−digits of its size, or the call throws an Error
// of the kind `undecided`. Work that would take days or exceed the memory is refused before it starts.

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "randlat/design.hpp"
#include "randlat/enclosure.hpp"
#include "randlat/error.hpp"
#include "randlat/execution.hpp"
#include "randlat/index_set.hpp"
#include "randlat/model.hpp"
#include "randlat/test_function.hpp"

namespace randlat::reference {

/// What it took to decide the ranks.
struct Effort {
  /// The highest working precision that was needed.
  int precision_bits = 0;
  /// The steps s, from 1, that were decided by calling values a tie that agree up to the precision cap.
  /// For an integer α every tie is proven, and there are none.
  std::vector<std::size_t> capped_ties;
};

struct Construction {
  Design design;
  /// R², or e² under the integration criterion.
  Enclosure criterion;
  Effort effort;
};

struct Candidates {
  /// Ascending.
  std::vector<Residue> values;
  Effort effort;
};

/// How good a lattice is at one of its sizes.
struct Rating {
  Residue modulus = 0;
  /// R² or e² of z modulo that.
  Enclosure criterion;
  /// The criterion divided by that of the greedy vector, with 0/0 = 1; nothing unless the modulus is a power
  /// of a prime.
  std::optional<Enclosure> ratio;
  /// Of the greedy vector.
  Effort effort;
};

/// Three independent routes to R² and e².
enum class Method {
  kernel,           ///< the formula of Remark 2.5: O(dN), and the kernel's table
  residue_classes,  ///< sums over the classes h·z mod N through the Hurwitz zeta function: O(dN²)
  dual_sum,         ///< the definition, over a box, with a tail bound: as narrow as the box allows
};

struct ComplexEnclosure {
  Enclosure re;
  Enclosure im;
};

struct Coefficients {
  /// The coefficient of the frequency 0.
  Enclosure mean;
  /// One for each pair of the index set.
  std::vector<ComplexEnclosure> pairs;
};

struct Statistics {
  Enclosure mean;
  Enclosure variance;
  /// One index a coordinate; all 0 when the variance is 0.
  std::vector<Enclosure> sobol_first;
  std::vector<Enclosure> sobol_total;
};

/// The algorithm on a test function, with exact points and exact samples.
struct Approximation {
  /// The coefficients rounded to doubles.
  Model model;
  /// These two are of the coefficients before that rounding. The mean and an index may be exactly 0: below
  /// 10^−digits of the largest sample, or of 1, their digits count from there.
  Statistics statistics;
  Enclosure l2_error;
};

/// Algorithm 3.1, and the shift. Cost: d products of integers of O(N log N) bits.
Construction construct(const Space& space, const Recipe& recipe, int digits = default_digits,
                       const Execution& execution = {});

/// The set Z_s of Algorithm 3.1: the ⌈τ·φ(N)⌉ units z_s with the smallest criterion, or the best one if
/// greedy. Ties go to the smaller value. `prefix` has s − 1 coordinates and a modulus N that is a power of a
/// prime. `space` has s coordinates or more; the later ones count only in R² under order weights.
Candidates candidates(const Space& space, const Lattice& prefix, const Selection& selection,
                      const Execution& execution = {});

/// R² or e² of any lattice.
Enclosure criterion(const Space& space, const Lattice& lattice, Criterion kind = Criterion::approximation,
                    int digits = default_digits, Method method = Method::kernel,
                    const Execution& execution = {});

/// One row for N, or for each power of its prime from `min_modulus` to N. Throws if a z_j is 0 modulo one of
/// them. Cost: a greedy construction a row.
std::vector<Rating> rate(const Space& space, const Lattice& lattice,
                         Criterion kind = Criterion::approximation, std::optional<Residue> min_modulus = {},
                         int digits = default_digits, const Execution& execution = {});

/// The frequencies that the rule gives for the design, decided and ordered exactly.
IndexSet index_set(const Design& design, const IndexRule& rule, const Execution& execution = {});

/// The number of frequencies less the number of residues h·z mod N that they occupy.
std::size_t collisions(const Lattice& lattice, const IndexSet& frequencies);

/// c_h = (1/N) Σ_k values[k]·e^{−2πi h·(kz/N + Δ)}, by that sum. A coefficient may be exactly 0, so the
/// digits count from the largest of the values. Cost: O(N log N), and the index set.
Coefficients coefficients(const Design& design, std::span<const double> values, const IndexSet& frequencies,
                          int digits = default_digits, const Execution& execution = {});

/// The model with these coefficients, rounded to doubles; a term with degrees gets their sum over the signs
/// of those. Requires N finite values, in the order of `points`.
Model fit(const Design& design, std::span<const double> values, const IndexRule& rule,
          const Execution& execution = {});
/// By the rule that the design records, or else by the paper's.
Model fit(const Design& design, std::span<const double> values);
/// By any estimator, from one value for each of the design's points. Least squares leaves out those that are
/// NaN. The adaptive choice of terms is a heuristic, which the reference refuses.
Model fit(const Design& design, std::span<const double> values, const FitRule& rule,
          const Execution& execution = {});

/// The coefficients of these terms that minimise the sum of the squared residuals, over the lattice's points
/// whose value is not NaN. `mean` is the constant term. Throws if the terms are dependent on those points.
Coefficients least_squares(const Design& design, std::span<const double> values, const IndexSet& terms,
                           int digits = default_digits, const Execution& execution = {});

/// The model's values at finite points of R^d, given row after row. A value may be exactly 0: where it is
/// below 10^−digits of the largest coefficient, its digits count from there. Cost: O(points × frequencies).
std::vector<Enclosure> evaluate(const Model& model, std::span<const double> points,
                                int digits = default_digits, const Execution& execution = {});

/// The mean, the variance and the Sobol' indices of the model, for the uniform measure on its domain.
Statistics statistics(const Model& model, int digits = default_digits);

/// The function's values at the exact points {kz/N + Δ}, rounded to doubles.
std::vector<double> sample(TestFunction f, const Design& design, const Execution& execution = {});

/// ‖f − model‖ in L2 from the closed-form coefficients of f (Section 6).
Enclosure l2_error(TestFunction f, const Model& model, int digits = default_digits,
                   const Execution& execution = {});

/// Samples f on the design and fits, with nothing rounded on the way.
Approximation approximate(TestFunction f, const Design& design, const IndexRule& rule,
                          int digits = default_digits, const Execution& execution = {});
/// By the rule that the design records, or else by the paper's.
Approximation approximate(TestFunction f, const Design& design);
/// By any estimator but the adaptive one. Requires the basis `fourier`.
Approximation approximate(TestFunction f, const Design& design, const FitRule& rule,
                          int digits = default_digits, const Execution& execution = {});

}  // namespace randlat::reference
