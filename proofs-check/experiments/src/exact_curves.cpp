#include "exact_curves.hpp"

#include <algorithm>

#include "core/test_function_name.hpp"
#include "core/work.hpp"
#include "randlat/analysis.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/bounds/fooling.hpp"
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

double certified_double(const std::function<reference::Interval(Bits)>& compute) {
  const WideDouble value = reference::certify(exact_digits, "the RMSE", compute).value();
  if (!value.fits_double())
    throw Error("the value " + value.to_decimal(3) + " is outside the range of doubles");
  return value.to_double();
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
  LazyLaw(const Plan& plan, Residue max_points, Execution execution)
      : plan_(plan), max_points_(max_points), execution_(std::move(execution)) {}

  const reference::Law& law() {
    if (!law_) law_.emplace(plan_.space, PointCount::at_most(max_points_), plan_.selection, execution_);
    return *law_;
  }
  reference::Omega& omega() {
    if (!omega_) omega_.emplace(law());
    return *omega_;
  }

 private:
  const Plan& plan_;
  Residue max_points_;
  Execution execution_;
  std::optional<reference::Law> law_;
  std::optional<reference::Omega> omega_;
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
    const PointCount points = PointCount::at_most(plan.max_points);
    reference::require_fooling_in_reach(plan.space, points, plan.selection);
    reference::require_search_in_reach(plan.space, points, plan.selection, plan.rule);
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
  if (plan.study == Study::gap) return 3 * law.seconds;
  const std::size_t frequencies =
      2 * reference::estimate_pair_count(plan.space, threshold_of(plan, max_points)) + 1;
  return law.seconds + static_cast<double>(plan.functions.size()) *
                           rmse_cost(plan.space, max_points, law, frequencies, exact_digits).seconds;
}

std::vector<double> exact_rmses(const Plan& plan, Residue max_points, const Folder& folder,
                                const Execution& execution) {
  Stages stages(execution, 1 + 4 * static_cast<double>(plan.functions.size()));
  LazyLaw lazy(plan, max_points, stages.next(1));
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
  double total = 0;
  for (const Residue size : sizes(plan)) total += exact_seconds(plan, size);
  Stages stages(execution, total);
  for (const Residue size : sizes(plan)) {
    const double third = exact_seconds(plan, size) / 3;
    LazyLaw lazy(plan, size, stages.next(third));
    const Execution search = stages.next(third);
    const Execution fooling = stages.next(third);
    const IndexSet paper = reference::index_set(plan.space, threshold_of(plan, size));
    const auto add = [&](Curve& curve, const std::function<reference::Interval(Bits)>& squared) {
      add_exact_point(curve, size, folder.exact(curve.label.curve, size, [&] {
        return certified_double([&](Bits bits) { return sqrt(squared(bits)); });
      }));
    };
    add(curves[0], [&](Bits bits) {
      return reference::Interval(worst_case_rmse(lazy.omega(), paper, search).squared_rmse, bits);
    });
    add(curves[1], [&](Bits bits) {
      return reference::Interval(best_threshold(lazy.omega()).worst_case.squared_rmse, bits);
    });
    add(curves[2], [&](Bits bits) { return fooling_squared_rmse(lazy.omega(), paper, bits); });
    add(curves[3], [&](Bits bits) { return best_fooling_rmse(lazy.omega(), bits, fooling).squared_rmse; });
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
  std::vector curves = {lower, upper};
  std::erase_if(curves, [](const Curve& curve) { return curve.points.empty(); });
  return curves;
}

}  // namespace randlat::proofs::experiment
