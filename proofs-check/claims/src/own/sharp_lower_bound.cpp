// Our own lower bound on the worst-case RMSE (docs/own-results.md). It speaks of any law and any index set,
// so an instance is judged with its own and with others that are made from its seed. Coordinates past the
// second are left out: frequencies there could only add to the errors.

#include "reference/bounds/sharp_lower_bound.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/stop.hpp"
#include "core/work.hpp"
#include "judging/hypotheses.hpp"
#include "judging/proof_quantities.hpp"
#include "own/axis_waves.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/numbers/primes.hpp"
#include "reference/numbers/work.hpp"
#include "survey/generator.hpp"

namespace randlat::proofs {
namespace {

template <class Thing>
using Named = std::pair<std::string_view, Thing>;

needs::Shortfall sharp_bound_applies(const Instance& instance) {
  const std::optional<std::string_view> shortfall = reference::sharp_bound_shortfall(instance.space);
  return shortfall ? needs::Shortfall(*shortfall) : std::nullopt;
}

/// Else the instance's law is its one lattice.
bool has_law_of_algorithm(const Instance& instance) {
  return instance.random_modulus || (!instance.lattice && reference::is_prime(instance.max_points));
}

PlanarLaw own_planar_law(Instance instance, const Execution& execution) {
  instance.space = instance.space.prefix(2);
  if (!has_law_of_algorithm(instance)) {
    const Lattice lattice = lattice_of(instance, execution);
    return {{lattice.modulus(), lattice.z()[0], {lattice.z()[1]}}};
  }
  const reference::Law law = law_of(instance, instance.selection.criterion(), execution);
  PlanarLaw families;
  for (const reference::GeneratingVectors& part : law.parts()) {
    const std::span<const std::int32_t> seconds = part.successors(1, 0);
    families.push_back({part.modulus(), 1, {seconds.begin(), seconds.end()}});
  }
  return families;
}

/// A few lattices with any N ≤ M, any components and unequal probabilities.
PlanarLaw draw_planar_law(RandomStream& stream, Residue max_points) {
  PlanarLaw families(static_cast<std::size_t>(draw_between(stream, 1, 4)));
  for (LatticeFamily& family : families) {
    family.modulus = draw_between(stream, one_in(stream, 4) ? 1 : (max_points + 1) / 2, max_points);
    family.first = one_in(stream, 4) ? draw_between(stream, 0, family.modulus - 1) : 1;
    family.seconds.resize(static_cast<std::size_t>(draw_between(stream, 1, 4)));
    for (Residue& second : family.seconds) second = draw_between(stream, 0, family.modulus - 1);
    family.odds = draw_between(stream, 1, 9);
  }
  return families;
}

/// (0, 1) … (0, x − 1), which is all that the proof uses of a set.
std::vector<Planar> half_axis(std::int64_t gap) {
  std::vector<Planar> set;
  for (std::int64_t k = 1; k < gap; ++k) set.push_back({0, k});
  return set;
}

std::vector<Named<std::vector<Planar>>> index_sets_to_try(const Instance& instance, Residue crossing,
                                                          RandomStream& stream) {
  const Residue max_points = instance.max_points;
  const auto root = static_cast<std::int64_t>(std::sqrt(static_cast<double>(max_points)));
  std::vector<Planar> box;
  const Planar radii = {draw_between(stream, 0, std::min<std::int64_t>(root, 8)),
                        draw_between(stream, 0, root)};
  std::vector<Planar> scattered = half_axis(draw_between(stream, 1, 2 * root));
  for (std::int64_t first = -radii[0]; first <= radii[0]; ++first) {
    for (std::int64_t second = -radii[1]; second <= radii[1]; ++second) {
      box.push_back({first, second});
      if ((first != 0 || second <= 0) && one_in(stream, 3)) scattered.push_back({first, second});
    }
  }
  std::vector<Named<std::vector<Planar>>> sets = {{"the empty set", {}},
                                                  {"the set {0}", {Planar{}}},
                                                  {"a box", std::move(box)},
                                                  {"a scattered set", std::move(scattered)}};
  for (const std::int64_t gap :
       {crossing - 1, crossing, draw_between(stream, 2, max_points), max_points + 1}) {
    std::vector<Planar>& set = sets.emplace_back("a half axis", half_axis(gap)).second;
    if (!one_in(stream, 4)) set.push_back({0, 0});
  }
  if (instance.rule.kind() != IndexRule::Kind::distinct) {
    std::vector<Planar>& set = sets.emplace_back("A(T)", std::vector<Planar>(1)).second;
    for (const Planar& h :
         reference::planar_pairs(reference::index_set(instance.space.prefix(2), threshold_of(instance)))) {
      set.insert(set.end(), {h, {-h[0], -h[1]}});
    }
  }
  return sets;
}

/// The four steps, for one set under one law after another.
class SharpProof {
 public:
  SharpProof(const Instance& instance, Interval squared_bound, std::vector<Planar> set, Findings& findings)
      : findings_(findings),
        space_(instance.space),
        max_points_(instance.max_points),
        squared_bound_(std::move(squared_bound)),
        set_(std::move(set)),
        gap_(first_gap(set_)),
        reach_(gap_ == 1 ? 0 : max_points_ / gap_) {
    for (std::int64_t m = 0; m <= reach_; ++m) {
      check_stop();
      weights_.push_back(reference::inverse_r_squared(space_, Frequency{m, 0}, findings.bits()));
      sum_ += (m == 0 ? 1 : 2) / weights_.back();
    }
  }

  std::int64_t gap() const { return gap_; }

  void check_power_sum() const {
    if (gap_ == 1 || gap_ > max_points_) return;
    const Interval ratio(Rational(max_points_, gap_), findings_.bits());
    findings_.at_most("power-sum", sum_, 3 * pow(ratio, 2 * space_.alpha() + 1) / space_.squared_weight(0),
                      fmt::format("x = {}", gap_));
  }

  void check(const PlanarLaw& law, const std::string& where) const {
    const AxisWaves waves = axis_waves(law, set_, gap_, reach_);
    const Rational truncated(waves.truncated, waves.denominator);
    findings_.at_most("truncation", Rational(1), truncated, where);
    Interval worst = reference::inverse_r_squared(space_, Frequency{0, gap_}, findings_.bits()) * truncated;
    bool is_implied = truncated >= 1;
    if (gap_ > 1) {
      for (const LatticeFamily& family : law) {
        findings_.at_most("short-vector", Rational(longest_short_vector(family, gap_)),
                          Rational(family.modulus, gap_), fmt::format("{}, N = {}", where, family.modulus));
      }
      Integer total;
      Interval aliased;
      for (std::size_t i = 0; i < waves.aliased.size(); ++i) {
        check_stop_at(i);
        const auto length = static_cast<std::size_t>(std::abs(static_cast<std::int64_t>(i) - reach_));
        total += waves.aliased[i];
        aliased = max(aliased, weights_[length] * waves.aliased[i]);
      }
      aliased /= Interval(waves.denominator, findings_.bits());
      findings_.at_most("collision", Rational(1), Rational(total, waves.denominator), where);
      is_implied = is_implied && total >= waves.denominator;
      at_most_or_implied("aliasing", 1 / sum_, aliased, is_implied, where);
      worst = max(worst, aliased);
    }
    at_most_or_implied("bound", sqrt(squared_bound_), sqrt(worst), is_implied, where);
  }

 private:
  /// Equality is attained. Where the enclosures overlap, the exact values of c decide, since they imply it.
  void at_most_or_implied(std::string_view step, const Interval& left, const Interval& right, bool is_implied,
                          const std::string& where) const {
    if (is_implied && overlap(left, right)) {
      findings_.decided(step, Verdict::holds, left, right, where);
    } else {
      findings_.at_most(step, left, right, where);
    }
  }

  Findings& findings_;
  const Space& space_;
  Residue max_points_;
  Interval squared_bound_;
  std::vector<Planar> set_;
  std::int64_t gap_;
  std::int64_t reach_;
  /// 1/r(m, 0)² for m = 0 … reach, and the sum of r(m, 0)² over both signs.
  std::vector<Interval> weights_;
  Interval sum_;
};

void check_sharp_lower_bound(const Instance& instance, Findings& findings) {
  const Residue max_points = instance.max_points;
  const reference::SharpBound bound = reference::sharp_bound(instance.space, max_points, findings.bits());
  findings.at_most("closed-form",
                   reference::sharp_bound_closed_form(instance.space, max_points, findings.bits()),
                   sqrt(bound.squared));
  RandomStream stream = side_stream(instance);
  const PlanarLaw own = own_planar_law(instance, findings.execution());
  for (auto& [name, set] : index_sets_to_try(instance, bound.crossing, stream)) {
    const SharpProof proof(instance, bound.squared, std::move(set), findings);
    const std::string where = fmt::format("{}, x = {}", name, proof.gap());
    proof.check_power_sum();
    proof.check(own, where);
    proof.check(draw_planar_law(stream, max_points), where + ", a random law");
    // The multiples of z_2 below x lie as far from 0 as they can.
    proof.check({{max_points, 1, {max_points / proof.gap()}}}, where + ", z_2 = ⌊M/x⌋");
  }
}

void require_feasible_sharp_lower_bound(const Instance& instance) {
  const Space plane = instance.space.prefix(2);
  const double own_size =
      instance.rule.kind() == IndexRule::Kind::distinct
          ? 0
          : 2 * static_cast<double>(reference::estimate_pair_count(plane, threshold_of(instance)));
  const auto cost = [&](Residue max_points, double lattices) {
    const auto size = static_cast<double>(max_points);
    return Cost{
        1e-8 * (lattices + 12) * (4 * size + own_size) + size * reference::power_seconds(plane.alpha(), 128),
        size * (160 + reference::interval_bytes(128)) + 8 * lattices};
  };
  if (!has_law_of_algorithm(instance)) {
    require_work("the waves on the axes", cost(instance.max_points, 1), {}, "take a smaller N");
    return;
  }
  reference::require_enumerable(plane, point_count(instance), instance.selection,
                                [&](const Space&, Residue max_points, const reference::LawSize& law) {
                                  return cost(max_points, law.lattices);
                                });
}

}  // namespace

Claim sharp_lower_bound() {
  return {.id = "sharp-lower-bound",
          .steps = {{"bound", "B ≤ the RMSE of the worst of the waves (0, x) and (m, 0), |m| ≤ M/x"},
                    {"truncation", "1 ≤ c(0, x), for the least x ≥ 1 with (0, x) ∉ A"},
                    {"short-vector", "|m| ≤ N/x for a dual vector (m, −k) ≠ 0 with 0 ≤ k < x"},
                    {"collision", "1 ≤ Σ_{|m|≤M/x} c(m, 0)"},
                    {"aliasing", "1/Σ_{|m|≤M/x} r(m, 0)² ≤ the largest c(m, 0)/r(m, 0)²"},
                    {"power-sum", "Σ_{|m|≤M/x} r(m, 0)² ≤ 3·(M/x)^{2α+1}/γ_1² for x ≤ M"},
                    {"closed-form", "min(γ_2, γ_1/√3)·M^{−α(2α+1)/(4α+1)} ≤ B"}},
          .hypotheses = {sharp_bound_applies},
          .check = check_sharp_lower_bound,
          .domain = {.least_dimension = 2,
                     .max_points = {128, 64},
                     .any_lattice = true,
                     .uses_index_set = true,
                     .seconds = 0.01},
          .require_feasible = require_feasible_sharp_lower_bound,
          .is_own = true};
}

}  // namespace randlat::proofs
