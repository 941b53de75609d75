#pragma once

// The fast engine. Designs and candidate sets are exact; docs/exactness.md derives the bound behind that.

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "randlat/budget.hpp"
#include "randlat/design.hpp"
#include "randlat/error.hpp"
#include "randlat/execution.hpp"
#include "randlat/index_set.hpp"
#include "randlat/model.hpp"
#include "randlat/test_function.hpp"
#include "randlat/wide_double.hpp"

namespace randlat::fast {

/// What it took to decide the ranks.
struct Effort {
  /// The highest working precision that was needed.
  int precision_bits = 53;
  /// The steps s, from 1, that were decided by calling values a tie that agree up to the precision cap. For
  /// an integer α equality is decided exactly, unless the proof would take more than 3·10^10 multiplications.
  std::vector<std::size_t> capped_ties;
};

struct Construction {
  Design design;
  /// R², or e² under the integration criterion, with a relative error below 1e−9.
  WideDouble criterion;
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
  /// R² or e² of z modulo that, with a relative error below 1e−9.
  WideDouble criterion;
  /// The criterion divided by that of the greedy vector, with a relative error below 2e−9 and 0/0 = 1.
  /// Nothing unless the modulus is a power of a prime.
  std::optional<WideDouble> ratio;
  /// Of finding the greedy vector.
  Effort effort;
};

struct Statistics {
  double mean = 0;
  WideDouble variance;
  /// One index a coordinate; all 0 when the variance is 0.
  std::vector<double> sobol_first;
  std::vector<double> sobol_total;
};

/// A real function of a point of the domain.
using Function = std::function<double(std::span<const double>)>;

/// Keeps the tables and plans of the last modulus, so that many draws or fits at one N make them once.
/// It changes no result. For one thread at a time.
class Workspace {
 public:
  Workspace();
  Workspace(Workspace&& other) noexcept;
  Workspace& operator=(Workspace&& other) noexcept;
  ~Workspace();

 private:
  friend struct WorkspaceAccess;
  struct Contents;
  std::unique_ptr<Contents> contents_;
};

/// Constructs a design, samples f on it and fits. f is called from the calling thread, for k = 0 … N−1.
Model approximate(const Function& f, const Space& space, const Recipe& recipe,
                  const IndexRule& rule = IndexRule::paper(), const Execution& execution = {});
/// Samples f on this design, once for each of its points and in their order, and fits by the rule that it
/// records, or else by the paper's. Under least squares f may return NaN for a run that failed.
Model approximate(const Function& f, const Design& design, const Execution& execution = {});
/// The same on the design that randlat chooses, so that f is called at most as often as the budget allows.
Model approximate(const Function& f, const Budget& budget, const Execution& execution = {});

/// Algorithm 3.1, and the shift. Cost: O(dN log N) time and O(N + d) memory. Each order weight that matters
/// adds O(dN) time and O(N) memory, and an embedded lattice costs up to three times as much.
Construction construct(const Space& space, const Recipe& recipe, const Execution& execution = {});
Construction construct(const Space& space, const Recipe& recipe, Workspace& workspace,
                       const Execution& execution = {});
/// The design that randlat chooses for a budget, with its domain, its test points and the rule of its fit.
Construction construct(const Budget& budget, const Execution& execution = {});

/// The set Z_s of Algorithm 3.1: the ⌈τ·φ(N)⌉ units z_s with the smallest criterion, or the best one if
/// greedy. Ties go to the smaller value. `prefix` has a prime power as its modulus and s − 1 coordinates.
/// `space` has s or more; the later ones matter only for R² under order weights. Cost: O(sN + N log N).
Candidates candidates(const Space& space, const Lattice& prefix, const Selection& selection,
                      const Execution& execution = {});

/// R² or e² of any lattice (Remark 2.5), with a relative error below 1e−9. Cost: O(dN).
WideDouble criterion(const Space& space, const Lattice& lattice, Criterion kind = Criterion::approximation,
                     const Execution& execution = {});

/// One rating for N, or for each power of its prime from `min_modulus` to N, ascending. No z_j may be a
/// multiple of such a size. Cost: that of a greedy construction for each.
std::vector<Rating> rate(const Space& space, const Lattice& lattice,
                         Criterion kind = Criterion::approximation, std::optional<Residue> min_modulus = {},
                         const Execution& execution = {});

/// The frequencies that the rule gives for the design, decided and ordered exactly. Cost: O(n log n) for n
/// frequencies, with n ≤ 8N for `distinct`.
IndexSet index_set(const Design& design, const IndexRule& rule, const Execution& execution = {});

/// The number of frequencies less the number of residues h·z mod N that they occupy.
std::size_t collisions(const Lattice& lattice, const IndexSet& frequencies);

/// The model with c_h = (1/N) Σ_k values[k]·e^{−2πi h·(kz/N + Δ)}. Requires N finite values, in the order
/// of `points`. Cost: O(N log N), and the index set.
/// The adaptive rule is fitted by least squares.
Model fit(const Design& design, std::span<const double> values, const IndexRule& rule,
          const Execution& execution = {});
Model fit(const Design& design, std::span<const double> values, const IndexRule& rule, Workspace& workspace,
          const Execution& execution = {});
/// By the rule that the design records, or else by the paper's.
Model fit(const Design& design, std::span<const double> values);
/// By any estimator, from one value for each of the design's points. Least squares leaves out those that are
/// NaN. The values at the test points give the estimate of the error. They take no part in the fit, unless
/// an adaptive one errs there by more than their deviation: it may then fall back to fewer terms, or to
/// their mean, and its estimate is somewhat low.
Model fit(const Design& design, std::span<const double> values, const FitRule& rule,
          const Execution& execution = {});

/// The model's values at finite points of R^d, given row after row. Cost: O(points × frequencies).
std::vector<double> evaluate(const Model& model, std::span<const double> points,
                             const Execution& execution = {});

/// The mean, the variance and the Sobol' indices of the model, for the uniform measure on its domain.
Statistics statistics(const Model& model);

/// The function's values at the design's points.
std::vector<double> sample(TestFunction f, const Design& design, const Execution& execution = {});

/// ‖f − model‖ in L2 from the closed-form coefficients of f (Section 6), with a relative error below 1e−9.
WideDouble l2_error(TestFunction f, const Model& model, const Execution& execution = {});

}  // namespace randlat::fast
