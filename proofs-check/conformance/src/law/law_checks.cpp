#include "conformance/law_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "core/prime_power.hpp"
#include "law/frequency_tests.hpp"
#include "law/repetition_tests.hpp"

namespace randlat::conformance {
namespace {

constexpr std::array law_test_ids{"modulus", "components", "shift", "independence", "succession", "repeats"};
constexpr auto law_test_count = static_cast<double>(law_test_ids.size());

/// Pairs among all coordinates would cost d² for each draw.
constexpr std::size_t farthest_partner = 3;

class LawTests {
 public:
  LawTests(const Draws& draws, const Placement& placement, double false_alarm)
      : draws_(draws), placement_(placement), log_level_(std::log(false_alarm) - std::log(law_test_count)) {}

  /// In the order of the ids.
  std::vector<Check> run() {
    for (const Surprise& found :
         {evenness({Variable::Kind::modulus}), evenness({Variable::Kind::rank, Variable::Kind::value}),
          evenness({Variable::Kind::shift})}) {
      conclude(found);
    }
    conclude(independence());
    conclude(succession());
    conclude(repeats());
    return checks_;
  }

 private:
  Surprise evenness(std::initializer_list<Variable::Kind> kinds) const {
    Surprise all;
    for (const Variable& variable : placement_.variables) {
      if (std::ranges::count(kinds, variable.kind) == 0) continue;
      if (variable.kind == Variable::Kind::modulus) all.merge(test_each_modulus(variable, placement_.moduli));
      all.merge(test_evenness(variable));
    }
    return all;
  }

  /// An uneven variable would fail the tests of dependence too, for the wrong reason.
  bool is_even(Variable::Kind kind) const {
    const std::size_t check = kind == Variable::Kind::modulus ? 0 : 1;
    return checks_[kind == Variable::Kind::shift ? 2 : check].result != Result::fails;
  }

  /// Merges test(first, second), which makes `tests` tests, for the ordered pairs that `wanted` accepts.
  template <class Wanted, class Test>
  Surprise over_pairs(std::size_t tests, const Wanted& wanted, const Test& test) const {
    Surprise all;
    for (const Variable& first : placement_.variables) {
      for (const Variable& second : placement_.variables) {
        const auto [low, high] = std::minmax(first.coordinate, second.coordinate);
        if ((low > 0 && high - low > farthest_partner) || !wanted(first, second)) continue;
        if (is_even(first.kind) && is_even(second.kind)) {
          all.merge(test(first, second));
        } else {
          all.leave_out(tests);
        }
      }
    }
    return all;
  }

  Surprise independence() const {
    const auto are_distinct = [](const Variable& first, const Variable& second) {
      return &first < &second && (first.kind != Variable::Kind::rank || &first + 1 != &second);
    };
    Surprise all = over_pairs(tests_of_pair, are_distinct, test_pair);
    // A later z_s that the earlier ones determine is uneven too. Only z_2 shows a fault in the sets alone.
    const auto is_uneven_second = [&](const Variable& variable) {
      return variable.coordinate == 1 && variable.kind != Variable::Kind::shift &&
             test_evenness(variable).log_chance() <= log_level_;
    };
    const bool sets_are_sound = std::ranges::none_of(placement_.variables, is_uneven_second);
    for (const Variable& variable : placement_.variables) {
      if (variable.kind != Variable::Kind::rank) continue;
      if (sets_are_sound) {
        all.merge(test_repeated_components(placement_, variable.coordinate));
      } else {
        all.leave_out(1);
      }
    }
    return all;
  }

  Surprise succession() const {
    return over_pairs(
        2 * tests_of_pair, [](const Variable& /*first*/, const Variable& /*second*/) { return true; },
        [](const Variable& first, const Variable& second) {
          Surprise both = test_successive_pair(first, second, 0);
          both.merge(test_successive_pair(first, second, 1));
          return both;
        });
  }

  Surprise repeats() const {
    Surprise all = test_repeated_shifts(draws_);
    if (std::ranges::count(checks_, Result::fails, &Check::result) == 0) {
      all.merge(test_repeated_lattices(placement_));
    } else {
      all.leave_out(1);
    }
    return all;
  }

  void conclude(const Surprise& found) {
    Check& check = checks_.emplace_back(Check{"law", law_test_ids.at(checks_.size())});
    if (found.tests() == 0) {
      check.result = Result::skipped;
      check.message = "nothing here is random";
    } else if (found.log_chance() <= log_level_) {
      check.result = Result::fails;
      const double exponent = std::ceil(found.log_chance() / std::numbers::ln10);
      check.message = fmt::format("{}; a right port does such a thing with a chance below {}", found.seen(),
                                  exponent < -2 ? fmt::format("1e{:.0f}", exponent)
                                                : fmt::format("{:.3f}", std::exp(found.log_chance()) + 5e-4));
    }
  }

  const Draws& draws_;
  const Placement& placement_;
  double log_level_;
  std::vector<Check> checks_;
};

}  // namespace

std::size_t draws_needed(std::size_t dimension, double false_alarm) {
  // Such a gap holds one of the finest parts, and that is empty with the chance (1 − 1/64)^n.
  const auto tests = static_cast<double>(2 * dimension * tests_of_evenness);
  return static_cast<std::size_t>(std::ceil((std::log(false_alarm) - std::log(law_test_count * tests)) /
                                            std::log1p(-1.0 / finest_parts)));
}

std::vector<Check> check_law(const LawClaim& claim, const Draws& draws, double false_alarm,
                             const Execution& execution) {
  if (std::isnan(false_alarm) || false_alarm <= 0 || false_alarm >= 1) {
    throw Error("the false-alarm rate must lie between 0 and 1");
  }
  if (draws.size() == 0) throw Error("there are no draws");
  if (draws.dimension() != claim.space.dimension()) {
    throw Error(fmt::format("the draws have {} coordinates and the space {}: they must agree",
                            draws.dimension(), claim.space.dimension()));
  }
  require_embedding(claim.points, claim.selection);
  const Placement placement = place_draws(claim, draws, execution);
  if (placement.impossible) {
    std::vector<Check> checks{{"law", "draws", Result::fails, *placement.impossible}};
    for (const char* id : law_test_ids)
      checks.push_back({"law", id, Result::skipped, "a draw is impossible"});
    return checks;
  }
  std::vector<Check> checks = LawTests(draws, placement, false_alarm).run();
  const std::size_t needed = draws_needed(draws.dimension(), false_alarm);
  if (draws.size() < needed) {
    for (Check& check : checks) {
      if (check.result == Result::holds) check.result = Result::undecided;
    }
    checks.push_back({"law", "count", Result::undecided,
                      fmt::format("it takes {} draws to tell, and there are {}", needed, draws.size())});
  }
  checks.insert(checks.begin(), {"law", "draws"});
  return checks;
}

}  // namespace randlat::conformance
