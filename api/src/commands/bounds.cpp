#include "api/commands/bounds.hpp"

#include <array>
#include <optional>

#include "options/engine.hpp"
#include "options/recipe.hpp"
#include "options/space.hpp"
#include "randlat/analysis.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/bounds/bounds.hpp"
#include "reference/bounds/sharp_lower_bound.hpp"
#include "reference/bounds/weight_product.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/primes.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {
namespace {

using reference::Bits;
using reference::certify;
using reference::WeightProduct;

struct BoundsInput {
  Space space;
  PointCount points;
  /// 0 under --greedy.
  Rational tau;
  Power threshold;
  std::optional<Rational> lambda;
  std::optional<Rational> beta;
  int digits;
};

BoundsInput read_bounds_input(Call& call, const BoundsOptions& options) {
  if (options.engine.engine.choice({"fast", "reference"}) == "fast") {
    throw Error("--engine: only the reference computes the bounds");
  }
  const Space space = read_space(call, options.space);
  const PointCount points = read_point_count(options.points);
  const IndexRule rule = read_index_rule(options.index_set);
  if (rule.kind() == IndexRule::Kind::distinct) {
    throw Error("--index-set: the theorems speak of A(T) alone, not of distinct: give paper or a number T");
  }
  const std::optional<Rational> lambda = options.lambda.rational();
  const std::optional<Rational> beta = options.beta.rational();
  if (lambda) blame("--lambda", [&] { reference::require_lambda(*lambda, space.alpha()); });
  if (beta) blame("--beta", [&] { reference::require_beta(*beta); });
  return {space,
          points,
          read_selection(options.selection).tau().value_or(0),
          reference::threshold(rule, space.alpha(), points.max_points()),
          lambda,
          beta,
          read_engine(options.engine, Engine::reference).digits};
}

/// The report, and why each of its bounds that is null does not apply.
struct BoundsReport {
  Report values;
  Report reasons;

  void leave_out(const std::string& key, std::string_view reason) {
    values.none(key).shown_as("not-applicable").remark(reason);
    reasons.text(key, reason);
  }
};

/// Adds `key`, and as `key_lambda` a λ that comes within its digits of the infimum.
void report_infimum(Report& report, const std::string& key, int digits, std::string_view remark,
                    const std::function<reference::Infimum(Bits)>& compute) {
  reference::Infimum found;
  report.real(key, certify(digits, key, [&](Bits bits) { return (found = compute(bits)).value; }))
      .remark(remark);
  report.real(key + "_lambda", found.lambda.convert_to<double>());
}

/// Returns whether the assumption holds.
bool report_size_assumption(Report& report, const BoundsInput& in, const WeightProduct& weights) {
  const std::optional<Integer> least = reference::least_assumed_size(weights, in.tau);
  if (least) {
    report.integer("min_points", *least);
  } else {
    report.real("min_points", certify(in.digits, "the size assumption", [&](Bits bits) {
                  return reference::size_assumption_bound(weights, in.tau, bits).value +
                         hull(reference::Interval(), reference::Interval(1, bits));
                }));
  }
  const bool holds = least && *least <= in.points.max_points();
  report.flag("size_assumption", holds);
  return holds;
}

void report_criterion_bound(BoundsReport& report, const BoundsInput& in, const WeightProduct& weights) {
  const Residue max_points = in.points.max_points();
  Residue modulus = in.points.is_random() ? (max_points + 1) / 2 + 1 : max_points;
  while (!reference::is_prime(modulus)) ++modulus;
  if (max_points < 4) {
    report.leave_out("r_bound", "Theorem 3.2 needs M ≥ 4");
    return;
  }
  const std::string remark = "Theorem 3.2, on R at N = " + std::to_string(modulus);
  report_infimum(report.values, "r_bound", in.digits, remark, [&](Bits bits) -> reference::Infimum {
    if (!in.lambda) return reference::best_criterion_bound(weights, in.tau, modulus, bits);
    return {reference::criterion_bound(weights, in.tau, modulus, *in.lambda, bits), *in.lambda};
  });
  report.values.integer("r_bound_modulus", modulus).unshown();
}

/// Theorem 4.5 at the given T, or Corollary 4.6 at its own.
Report upper_bound_report(const BoundsInput& in, const WeightProduct& weights, reference::BoundForm form,
                          bool balanced) {
  const reference::RmseBound bound(weights, in.tau, in.points.max_points(), form);
  const reference::FreeParameters at =
      bound.tightest(balanced ? std::nullopt : std::optional(in.threshold), in.lambda, in.beta);
  const Power threshold = balanced ? bound.balanced_threshold(at) : in.threshold;
  Report report;
  report.real("rmse", certify(in.digits, "the upper bound", [&](Bits bits) {
                return balanced ? bound.balanced(at, bits) : sqrt(bound.squared(threshold, at, bits));
              }));
  report.rational("lambda", at.lambda).rational("beta", at.beta);
  report.real("threshold", to_wide_double(reference::Interval(threshold, 96)));
  return report;
}

void report_upper_bounds(BoundsReport& report, const BoundsInput& in, const WeightProduct& weights,
                         bool size_assumption) {
  std::string_view obstacle;
  if (!size_assumption) obstacle = "needs the size assumption";
  if (in.points.max_points() < 4) obstacle = "needs M ≥ 4";
  if (!in.points.is_random() || in.tau == 0) obstacle = "needs a random N and a τ";
  for (const bool balanced : {false, true}) {
    for (const reference::BoundForm form : {reference::BoundForm::proved, reference::BoundForm::printed}) {
      std::string key = balanced ? "corollary_4_6" : "theorem_4_5";
      if (form == reference::BoundForm::printed) key += "_printed";
      if (obstacle.empty()) {
        report.values.object(key, upper_bound_report(in, weights, form, balanced));
      } else {
        report.leave_out(key, obstacle);
      }
    }
  }
}

void report_bounds(BoundsReport& report, const BoundsInput& in, const Execution& execution) {
  const Residue max_points = in.points.max_points();
  const WeightProduct weights(in.space, execution);
  report_criterion_bound(report, in, weights);
  report_infimum(report.values, "h_m", in.digits, "on R at every N",
                 [&](Bits bits) { return reference::h_m_infimum(weights, in.tau, max_points, bits); });
  const bool size_assumption = report_size_assumption(report.values, in, weights);
  if (in.space.dimension() >= 2 && max_points >= 4) {
    report.values.real("lower_bound", certify(in.digits, "the lower bound", [&](Bits bits) {
                         return reference::rmse_lower_bound(in.space, max_points, bits);
                       }));
    report.values.remark("Theorem 5.3, on the RMSE");
  } else {
    report.leave_out("lower_bound", "Theorem 5.3 needs d ≥ 2 and M ≥ 4");
  }
  report_upper_bounds(report, in, weights, size_assumption);
}

/// Unlike the paper's bounds it holds for any N.
void report_sharp_bound(BoundsReport& report, const BoundsInput& in) {
  if (const auto bound = reference::sharp_lower_bound(in.space, in.points.max_points(), in.digits)) {
    report.values.real("sharp_lower_bound", *bound).remark("on the RMSE; our own result, not refereed");
  } else {
    report.leave_out("sharp_lower_bound", *reference::sharp_bound_shortfall(in.space));
  }
}

/// Why none of the paper's bounds applies.
std::optional<std::string_view> outside_the_paper(const BoundsInput& in) {
  if (in.space.has_order_weights()) return "needs product weights, not order weights";
  if (!in.points.is_random() && !reference::is_prime(in.points.max_points())) return "needs a prime N";
  return std::nullopt;
}

constexpr std::array bound_keys = {"r_bound",
                                   "h_m",
                                   "min_points",
                                   "size_assumption",
                                   "lower_bound",
                                   "theorem_4_5",
                                   "theorem_4_5_printed",
                                   "corollary_4_6",
                                   "corollary_4_6_printed"};

}  // namespace

Report bounds(const BoundsOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    const BoundsInput in = read_bounds_input(call, options);
    BoundsReport report;
    report_space(report.values, in.space);
    report_point_count(report.values, in.points);
    report.values.rational("tau", in.tau);
    if (!in.space.has_order_weights()) warn_of_rounded_weights(in.space, report.values);
    if (const std::optional<std::string_view> reason = outside_the_paper(in)) {
      for (const char* key : bound_keys) report.leave_out(key, *reason);
    } else {
      report_bounds(report, in, call.stage("bounding"));
    }
    report_sharp_bound(report, in);
    return report.values.object("not_applicable", report.reasons).unshown();
  });
}

}  // namespace randlat::api
