#include "exact_curves.hpp"

#include <algorithm>
#include <bit>

#include "core/test_function_name.hpp"
#include "core/work.hpp"
#include "experiments/ranked_law.hpp"
#include "randlat/analysis.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/bounds/fooling.hpp"
#include "reference/law/omega_table.hpp"
#include "reference/law/rmse.hpp"
#include "reference/law/worst_case_rmse.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::proofs::experiment {
namespace {

using reference::Bits;

constexpr int exact_digits = 12;
constexpr double cheap_seconds = 10;

Power threshold_of(const Plan& plan, Residue max_points) {
  return reference::threshold(plan.rule, plan.space.alpha(), max_points);
}

double checked_double(const reference::Enclosure& enclosure) {
  const WideDouble value = enclosure.value();
  if (!value.fits_double())
    throw Error("the value " + value.to_decimal(3) + " is outside the range of doubles");
  return value.to_double();
}

double certified_double(const std::function<reference::Interval(Bits)>& compute) {
  return checked_double(reference::certify(exact_digits, "the RMSE", compute));
}

/// Of the four curves of the study `gap` at one M, once the law is there.
Cost gap_cost(const Space& space, Residue max_points, const reference::LawSize& law) {
  Cost cost = reference::fooling_cost(
      max_points, law,
      space.dimension() == 2 ? reference::omega_entry_seconds : reference::omega_seconds_per_prefix);
  cost.seconds += search_cost(space, max_points, law, IndexRule::paper()).seconds +
                  search_cost(space, max_points, law, std::nullopt).seconds;
  return cost;
}

Curve exact_curve(const Plan& plan, std::string curve, std::string function, std::string index_set) {
  return {{std::move(curve), std::move(function), plan.space.dimension(), construction_name(plan.selection),
           std::move(index_set)},
          {}};
}

void add_exact_point(Curve& curve, Residue max_points, double value) {
  curve.points.push_back({max_points, {value, value, value}, std::nullopt, std::nullopt});
}

/// The law of one M, enumerated only if some value is not stored.
class LazyLaw {
 public:
  LazyLaw(const Plan& plan, Residue max_points, reference::RankedBy ranking, Execution execution)
      : plan_(plan), max_points_(max_points), ranking_(ranking), execution_(std::move(execution)) {}

  const reference::Law& law() {
    if (!law_) {
      law_ = ranked_law(plan_.space, PointCount::at_most(max_points_), plan_.selection, ranking_, execution_);
    }
    return *law_;
  }
  /// compute(ω), with the table in two dimensions and the exact values in more. Either is kept.
  template <class Compute>
  reference::Interval with_omega(const Compute& compute) {
    if (plan_.space.dimension() == 2)
      return compute(table_ ? *table_ : table_.emplace(law(), execution_.threads));
    return compute(omega_ ? *omega_ : omega_.emplace(law()));
  }

 private:
  const Plan& plan_;
  Residue max_points_;
  reference::RankedBy ranking_;
  Execution execution_;
  std::optional<reference::Law> law_;
  std::optional<reference::Omega> omega_;
  std::optional<reference::OmegaTable> table_;
};

}  // namespace

Residue cheap_exact_limit(const Plan& plan) {
  Residue limit = 0;
  if (plan.rule.kind() == IndexRule::Kind::distinct) return limit;
  for (const Residue size : sizes(plan)) {
    const reference::LawSize law =
        reference::estimate_law(plan.space, PointCount::at_most(size), plan.selection);
    if (!(law.seconds < cheap_seconds)) break;
    const std::size_t frequencies =
        2 * reference::estimate_pair_count(plan.space, threshold_of(plan, size)) + 1;
    if (law.seconds + rmse_cost(plan.space, size, law, frequencies, exact_digits).seconds > cheap_seconds)
      break;
    limit = size;
  }
  return limit;
}

void require_exact_in_reach(const Plan& plan, Residue limit) {
  if (plan.study == Study::gap) {
    reference::require_two_coordinates(plan.space.dimension());
    reference::require_enumerable(plan.space, PointCount::at_most(plan.max_points), plan.selection, gap_cost,
                                  {}, usual_ranking(plan.max_points));
    return;
  }
  Residue largest = 0;
  for (const Residue size : sizes(plan)) largest = size <= limit ? size : largest;
  if (largest == 0) return;
  reference::require_rmse_in_reach(plan.space, PointCount::at_most(largest), plan.selection, plan.rule,
                                   exact_digits, "--exact-up-to");
}

double exact_seconds(const Plan& plan, Residue max_points) {
  const reference::LawSize law =
      reference::estimate_law(plan.space, PointCount::at_most(max_points), plan.selection);
  const std::size_t frequencies =
      2 * reference::estimate_pair_count(plan.space, threshold_of(plan, max_points)) + 1;
  return law.seconds + static_cast<double>(plan.functions.size()) *
                           rmse_cost(plan.space, max_points, law, frequencies, exact_digits).seconds;
}

std::vector<double> exact_rmses(const Plan& plan, Residue max_points, const Folder& folder,
                                const Execution& execution) {
  Stages stages(execution, 1 + 4 * static_cast<double>(plan.functions.size()));
  LazyLaw lazy(plan, max_points, reference::RankedBy::reference, stages.next(1));
  std::vector<double> values;
  values.reserve(plan.functions.size());
  for (const TestFunction f : plan.functions) {
    values.push_back(folder.exact(test_function_name(f), max_points, [&] {
      return rmse(f, lazy.law(), threshold_of(plan, max_points), exact_digits, stages.next(4))
          .value()
          .to_double();
    }));
  }
  return values;
}

std::vector<Curve> gap_curves(const Plan& plan, const Folder& folder, const Execution& execution) {
  std::vector curves = {exact_curve(plan, "worst-paper", "worst", "paper"),
                        exact_curve(plan, "worst-best", "worst", "best"),
                        exact_curve(plan, "fooling-paper", "fooling", "paper"),
                        exact_curve(plan, "fooling-best", "fooling", "best")};
  std::vector<std::pair<double, double>> seconds;  // of each M: for its law, and for the rest
  double total = 0;
  for (const Residue size : sizes(plan)) {
    const reference::LawSize law =
        reference::estimate_law(plan.space, PointCount::at_most(size), plan.selection, usual_ranking(size));
    seconds.emplace_back(law.seconds, gap_cost(plan.space, size, law).seconds);
    total += seconds.back().first + seconds.back().second;
  }
  Stages stages(execution, total);
  auto share = seconds.begin();
  for (const Residue size : sizes(plan)) {
    const auto [ranking, rest] = *share++;
    LazyLaw lazy(plan, size, usual_ranking(size), stages.next(ranking));
    const Execution fooling = stages.next(rest);
    const IndexSet paper = reference::index_set(plan.space, threshold_of(plan, size));
    const auto add = [&](Curve& curve, const auto& squared) {
      add_exact_point(curve, size, folder.exact(curve.label.curve, size, [&] {
        return certified_double([&](Bits bits) {
          return sqrt(lazy.with_omega([&](auto& omega) { return squared(omega, bits); }));
        });
      }));
    };
    add(curves[0], [&](auto& omega, Bits bits) {
      return reference::Interval(worst_case_rmse(omega, paper).squared_rmse, bits);
    });
    add(curves[1], [&](auto& omega, Bits bits) {
      return reference::Interval(best_threshold(omega).worst_case.squared_rmse, bits);
    });
    // A sum of 4M terms loses about as many bits as 4M has.
    const auto spare = static_cast<Bits>(std::bit_width(static_cast<std::uint64_t>(size)));
    add(curves[2], [&](auto& omega, Bits bits) { return fooling_squared_rmse(omega, paper, bits + spare); });
    add(curves[3],
        [&](auto& omega, Bits bits) { return best_fooling_rmse(omega, bits + spare, fooling).squared_rmse; });
  }
  return curves;
}

std::vector<Curve> bound_curves(const Plan& plan) {
  constexpr Residue largest = Residue{1} << 30;
  std::vector<Residue> all = sizes(plan);
  std::erase_if(all, [](Residue size) { return size < 4; });
  Curve lower = exact_curve(plan, "theorem-5.3", "lower-bound", "any");
  Curve upper = exact_curve(plan, "corollary-4.6", "upper-bound", "balanced");
  const std::optional<Rational>& tau = plan.selection.tau();
  const bool is_covered = tau && plan.selection.criterion() == Criterion::approximation;
  const std::optional<Integer> least = is_covered ? reference::min_points(plan.space, *tau) : std::nullopt;
  if (least && *least <= largest && !all.empty()) {
    while (all.back() < 16 * *least && all.back() < largest) all.push_back(2 * all.back());
    for (const Residue size : all) {
      if (size < *least) continue;
      const reference::RmseBound bound(plan.space, *tau, size, reference::BoundForm::proved);
      const reference::FreeParameters at = bound.tightest(std::nullopt);
      add_exact_point(upper, size, certified_double([&](Bits bits) { return bound.balanced(at, bits); }));
    }
  }
  for (const Residue size : all) {
    add_exact_point(lower, size, certified_double([&](Bits bits) {
                      return reference::rmse_lower_bound(plan.space, size, bits);
                    }));
  }
  Curve sharp = exact_curve(plan, "sharp-lower-bound", "lower-bound", "any");
  for (const Residue size : all) {
    if (const auto bound = reference::sharp_lower_bound(plan.space, size, exact_digits)) {
      add_exact_point(sharp, size, checked_double(*bound));
    }
  }
  std::vector curves = {lower, upper, sharp};
  std::erase_if(curves, [](const Curve& curve) { return curve.points.empty(); });
  return curves;
}

}  // namespace randlat::proofs::experiment
