#include "api/commands/rmse.hpp"

#include <algorithm>
#include <optional>

#include "core/test_function_name.hpp"
#include "experiments/ranked_law.hpp"
#include "options/recipe.hpp"
#include "options/space.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/bounds/fooling.hpp"
#include "reference/law/rmse.hpp"
#include "reference/law/worst_case_rmse.hpp"
#include "reference/numbers/precision.hpp"
#include "stages/law.hpp"
#include "warnings/doubts.hpp"

namespace randlat::api {
namespace {

using reference::Bits;
using reference::Enclosure;
using reference::Law;
using reference::RankedBy;

/// What is printed without an enclosure is right to a double's last place or so.
constexpr int digits_of_a_double = 16;

/// One run of the command.
class RmseRun {
 public:
  RmseRun(Call& call, const RmseOptions& options, Engine fallback)
      : call_(call),
        function_(options.function.text().value_or("worst")),
        space_(read_space(call, options.space)),
        points_(read_point_count(options.points)),
        selection_(read_selection(options.selection)),
        engine_(read_engine(options.engine, fallback).engine),
        digits_(engine_ == Engine::fast ? digits_of_a_double : read_engine(options.engine, fallback).digits),
        ranking_(engine_ == Engine::fast ? RankedBy::source : RankedBy::reference) {
    if (engine_ == Engine::reference && !options.engine.engine.given()) {
      ranking_ = proofs::experiment::usual_ranking(points_.max_points());
    }
    reference::require_paper_setting(space_, points_);
    report_space(report_, space_);
    if (engine_ == Engine::reference) warn_of_rounded_weights(space_, report_);
    if (options.index_set.text() == "best") return;
    const IndexRule rule = read_index_rule(options.index_set);
    if (rule.kind() == IndexRule::Kind::distinct) {
      throw Error(
          "--index-set: distinct depends on the draw, and rmse needs one set for all draws: give paper or a "
          "number T, or sample it with `randlat experiment`");
    }
    rule_ = rule;
    threshold_ = reference::threshold(rule, space_.alpha(), points_.max_points());
  }

  const Report& report() const { return report_; }

  void worst() {
    if (const auto found =
            rule_ ? reference::worst_case_by_truncation(space_, points_, *threshold_) : std::nullopt) {
      report_law(report_, points_, selection_, false);
      finish_worst(reference::index_set(space_, *threshold_).size(), *found);
      return;
    }
    reference::require_search_in_reach(space_, points_, selection_, rule_, ranking_);
    const Law law = enumerate(space_);
    const Execution execution = call_.stage("searching");
    if (!rule_) {
      finish_best(best_threshold(law, execution));
      return;
    }
    const IndexSet frequencies = reference::index_set(space_, *threshold_);
    finish_worst(frequencies.size(), worst_case_rmse(law, frequencies, execution));
  }

  void fooling() {
    // The best set lies in the first two coordinates, as p_M does.
    const Space space = rule_ ? space_ : space_.prefix(std::min<std::size_t>(2, space_.dimension()));
    reference::require_fooling_in_reach(space, points_, selection_, ranking_);
    const IndexSet frequencies = rule_ ? reference::index_set(space, *threshold_) : IndexSet();
    const Law law = enumerate(space);
    reference::Omega omega(law);
    const Execution execution = call_.stage("summing");
    std::size_t size = frequencies.size();
    const Enclosure rmse = reference::certify(digits_, "the RMSE", [&](Bits bits) {
      if (rule_) return sqrt(fooling_squared_rmse(omega, frequencies, bits, execution));
      const reference::BestFooling best = best_fooling_rmse(omega, bits, execution);
      size = best.frequencies.size();
      return sqrt(best.squared_rmse);
    });
    finish(size, rmse);
    if (!rule_) report_.text("best_over", "all sets");
  }

  void product(TestFunction f) {
    if (!threshold_)
      throw Error("--index-set: best is for --function worst or fooling: give paper or a number T");
    reference::require_rmse_in_reach(space_, points_, selection_, *rule_, digits_);
    const std::size_t size = reference::index_set(space_, *threshold_).size();
    const Law law = enumerate(space_);
    finish(size, rmse(f, law, *threshold_, digits_, call_.stage("summing")));
  }

 private:
  Law enumerate(const Space& space) {
    const Engine ranker = ranking_ == RankedBy::source ? Engine::fast : Engine::reference;
    Law law = enumerate_law(call_, space, points_, selection_, ranker);
    report_law(report_, points_, selection_, law.has_capped_tie());
    report_.text("ranked_by", ranker == Engine::fast ? "fast" : "reference");
    if (ranker == engine_) report_.unshown();
    return law;
  }

  void finish_worst(std::size_t index_set_size, const reference::WorstCase& found) {
    finish(index_set_size, reference::certified_root(found.squared_rmse, digits_));
    report_.integers("frequency", found.frequency);
  }

  void finish_best(const reference::BestThreshold& found) {
    threshold_ = found.threshold;
    finish_worst(found.index_set_size, found.worst_case);
    report_.text("best_over", "T >= 1").remark("below 1 the set is empty, and the worst case is 1");
    const Power& square = found.worst_case.squared_rmse;
    if (square.factor == 0 || reference::compare(square, Power{}) <= 0) return;
    report_.warning(
        "answering 0, as every T below 1 does, has the smaller worst case 1: take more points or smaller "
        "weights");
  }

  void finish(std::size_t index_set_size, const Enclosure& rmse) {
    report_.text("function", function_);
    if (threshold_) report_.real("threshold", to_wide_double(reference::Interval(*threshold_, 96)));
    report_.integer("index_set_size", index_set_size);
    if (engine_ == Engine::reference) {
      report_.real("rmse", rmse);
    } else {
      report_.real("rmse", rmse.value());
    }
  }

  const Call& call_;
  std::string function_;
  Space space_;
  PointCount points_;
  Selection selection_;
  Engine engine_;
  int digits_;
  RankedBy ranking_;
  /// Nothing for `best`.
  std::optional<IndexRule> rule_;
  std::optional<Power> threshold_;
  Report report_;
};

}  // namespace

Report rmse(const RmseOptions& options, Monitor& monitor) {
  return run_call(monitor, options.threads, [&](Call& call) -> Report {
    const std::string name =
        options.function.choice({"worst", "f1", "f2", "fading", "fooling"}).value_or("worst");
    RmseRun run(call, options, name == "worst" || name == "fooling" ? Engine::reference : Engine::fast);
    if (name == "worst") {
      run.worst();
    } else if (name == "fooling") {
      run.fooling();
    } else {
      run.product(parse_test_function(name));
    }
    return run.report();
  });
}

}  // namespace randlat::api
