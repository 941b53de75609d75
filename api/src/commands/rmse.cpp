#include "api/commands/rmse.hpp"

#include "core/test_function_name.hpp"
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
        digits_(engine_ == Engine::fast ? digits_of_a_double : read_engine(options.engine, fallback).digits) {
    report_space(report_, space_);
    if (engine_ == Engine::reference) warn_of_rounded_weights(space_, report_);
    if (options.index_set.text() == "best") return;
    const IndexRule rule = read_index_rule(options.index_set);
    if (rule.kind() == IndexRule::Kind::distinct) {
      throw Error(
          "--index-set: distinct depends on the draw, and rmse needs one set for all draws: give paper or a "
          "number T, or sample it with `randlat experiment`");
    }
    threshold_ = reference::threshold(rule, space_.alpha(), points_.max_points());
  }

  const Report& report() const { return report_; }

  void worst() {
    reference::require_enumerable(space_, points_, selection_);
    const IndexSet frequencies = threshold_ ? reference::index_set(space_, *threshold_) : IndexSet();
    reference::require_search_in_reach(space_, points_, selection_,
                                       64 * static_cast<double>(frequencies.size()));
    const Law law = enumerate(space_);
    reference::Omega omega(law);
    const reference::BestThreshold found =
        threshold_
            ? reference::BestThreshold{*threshold_, frequencies.size(), worst_case_rmse(omega, frequencies)}
            : best_threshold(omega);
    threshold_ = found.threshold;
    finish(found.index_set_size, reference::certified_root(found.worst_case.squared_rmse, digits_));
    report_.integers("frequency", found.worst_case.frequency);
  }

  void fooling() {
    const reference::FoolingFunction p(space_, points_.max_points());
    if (!threshold_) {
      const Space plane = space_.prefix(2);
      reference::require_search_in_reach(plane, points_, selection_,
                                         4 * static_cast<double>(p.support_size()));
      const Law law = enumerate(plane);
      reference::Omega omega(law);
      reference::BestFooling best;
      const Enclosure rmse = reference::certify(digits_, "the RMSE", [&](Bits bits) {
        best = best_fooling_rmse(omega, bits);
        return sqrt(best.squared_rmse);
      });
      finish(best.frequencies.size(), rmse);
      return;
    }
    reference::require_enumerable(space_, points_, selection_);
    const std::vector<reference::Frequency> frequencies =
        reference::all_frequencies(reference::index_set(space_, *threshold_), space_.dimension());
    reference::require_search_in_reach(space_, points_, selection_, fooling_values_of_omega(p, frequencies));
    const Law law = enumerate(space_);
    reference::Omega omega(law);
    finish(frequencies.size(), reference::certify(digits_, "the RMSE", [&](Bits bits) {
             return sqrt(fooling_squared_rmse(omega, frequencies, bits));
           }));
  }

  void product(TestFunction f) {
    if (!threshold_)
      throw Error("--index-set: best is for --function worst or fooling: give paper or a number T");
    reference::require_rmse_in_reach(space_, points_, selection_, *threshold_, digits_);
    const std::size_t size = reference::index_set(space_, *threshold_).size();
    finish(size, rmse(f, enumerate(space_), *threshold_, digits_, call_.stage("summing")));
  }

 private:
  Law enumerate(const Space& space) {
    Law law = enumerate_law(call_, space, points_, selection_, engine_);
    report_law(report_, law);
    return law;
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
  /// Nothing for `best`.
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
