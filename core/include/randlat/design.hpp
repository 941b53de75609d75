#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "randlat/domain.hpp"
#include "randlat/fit_rule.hpp"
#include "randlat/lattice.hpp"
#include "randlat/recipe.hpp"
#include "randlat/space.hpp"

namespace randlat {

/// Independent uniform points of the domain, whose values estimate a model's error. They are drawn from
/// RandomStream(~seed, replicate), with d calls of unit() for each.
struct TestPoints {
  Residue count = 0;
  std::uint64_t seed = 0;
  std::uint64_t replicate = 0;

  friend bool operator==(const TestPoints&, const TestPoints&) = default;
};

/// A shifted lattice (N, z, Δ), the space that it is meant for, and how it was drawn if that is known. It may
/// also have a domain, further shifts, test points, and the rule by which it is to be fitted.
class Design {
 public:
  /// Requires equal dimensions, Δ in [0, 1)^d, and an N that the recipe's point count allows.
  Design(Space space, Lattice lattice, std::vector<double> shift, std::optional<Recipe> recipe = {});

  const Space& space() const { return space_; }
  const Lattice& lattice() const { return lattice_; }
  /// The first shift.
  const std::vector<double>& shift() const { return shifts_.front(); }
  const std::optional<Recipe>& recipe() const { return recipe_; }

  /// The recipe's M, or N without one.
  Residue max_points() const;

  const Domain& domain() const { return domain_; }
  const std::vector<std::vector<double>>& shifts() const { return shifts_; }
  const TestPoints& test_points() const { return test_points_; }
  const std::optional<FitRule>& fit_rule() const { return fit_rule_; }
  /// How many values a fit takes: N for each shift, and those of the test points.
  Residue point_count() const;

  /// Each of these gives a copy with one part replaced.
  Design on(Domain domain) const;
  /// Requires S ≤ 256, S·N < 2^31, and that no two shifts differ by a point of the lattice.
  Design with_shifts(std::vector<std::vector<double>> shifts) const;
  /// Requires a count of 0, or from 2 to 10^8.
  Design with_test_points(const TestPoints& test_points) const;
  /// Requires a rule that suits the domain and the shifts.
  Design fitted_by(std::optional<FitRule> rule) const;

 private:
  void require_fit_rule() const;

  Space space_;
  Lattice lattice_;
  std::vector<std::vector<double>> shifts_;
  std::optional<Recipe> recipe_;
  Domain domain_;
  TestPoints test_points_;
  std::optional<FitRule> fit_rule_;
};

/// The design's points at the positions first ≤ i < last, row after row: {k·z/N + Δ} for k = 0 … N−1, shift
/// after shift and mapped into the domain, and then the test points. On the paper's domain each entry is in
/// [0, 1) and within 2^−52 of the true one on the circle. Requires 0 ≤ first ≤ last ≤ point_count().
std::vector<double> points(const Design& design, Residue first, Residue last);

}  // namespace randlat
