#include "approximation/adaptive/search.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "approximation/adaptive/crowding.hpp"
#include "approximation/adaptive/term_odds.hpp"
#include "approximation/adaptive/trial_fit.hpp"
#include "core/threads.hpp"
#include "core/work.hpp"
#include "lattice/criterion.hpp"

namespace randlat::fast {
namespace {

constexpr std::size_t most_adaptive_columns = 30000;
constexpr int most_search_rounds = 300;
constexpr double any_noise = std::numeric_limits<double>::infinity();

/// The sum of squares that the rounding of the values explains.
double rounding_of(const LevelledValues& values) {
  double squares = 0;
  for (const double rest : values.rest) squares += std::isnan(rest) ? 0 : rest * rest;
  squares /= static_cast<double>(values.count);
  return 0x1p-99 * squares + 0x1p-104 * values.level * values.level + 0x1p-900;
}

class TermSearch {
 public:
  TermSearch(const Design& design, const LevelledValues& values, int threads, double allowance)
      : pool_(design),
        matrix_(design, values.rest, threads),
        fit_((matrix_.follow(pool_), matrix_), values.rest, rounding_of(values)),
        density_(uniform_density_at_points(design)),
        most_columns_(std::min(most_adaptive_columns, 3 * values.count / 4)),
        allowance_(allowance),
        variance_(fit_.noise() * static_cast<double>(values.count)) {}

  std::vector<IndexSet> run(const Execution& execution) {
    double progress = 0;
    std::size_t most_so_far = 0;
    int idle_rounds = 0;
    for (int round = 0; round < most_search_rounds; ++round) {
      record_stage();
      const std::size_t columns = fit_.column_count();
      const double spent = (seconds_ + fit_.seconds()) / allowance_;
      if (fit_.is_exact() || columns >= most_columns_ || spent >= 1) break;
      idle_rounds = columns > most_so_far || best_ + 1 == stages_.size() ? 0 : idle_rounds + 1;
      most_so_far = std::max(most_so_far, columns);
      if (idle_rounds > 3) break;  // the same terms come and go
      if (fit_.terms().size() > 2 * stages_[best_].size() + 500) break;
      progress =
          std::max({progress, spent, static_cast<double>(columns) / static_cast<double>(most_columns_)});
      report_progress(execution, progress);
      if (!advance()) break;
    }
    std::vector<IndexSet> sets{sorted(stages_[best_])};
    for (std::size_t stage = best_; stage-- > 0;) {
      const std::size_t larger = sets.back().pair_count();
      if (larger > 0 && 4 * (stages_[stage].size() - 1) <= larger) sets.push_back(sorted(stages_[stage]));
    }
    return sets;
  }

 private:
  double degrees_of_freedom() const { return static_cast<double>(matrix_.kept_rows() - fit_.column_count()); }
  double width_of(TermId id) const { return static_cast<double>(matrix_.columns_of(id).size()); }
  double penalty_of(TermId id) const { return penalties_[id] + 2 * (width_of(id) - 1); }

  /// How much of a column's squared norm the others leave, on average.
  double free_share() const { return degrees_of_freedom() / static_cast<double>(matrix_.kept_rows()); }

  /// A stage is judged by the logarithm of its residual in the uniform measure, plus 0.9 of what its terms
  /// cost.
  void record_stage() {
    std::vector<double> residual = fit_.residual();
    matrix_.transform(residual);
    double squares = 0;
    for (std::size_t i = 0; i < residual.size(); ++i) squares += density_[i] * residual[i] * residual[i];
    double criterion = std::log(squares + 0x1p-1000);
    for (const TermId id : fit_.terms()) criterion += id == 0 ? 0 : 0.9 * charges_[id];
    if (stages_.empty() || criterion < best_criterion_ - 1e-3) {
      best_ = stages_.size();
      best_criterion_ = criterion;
    }
    stages_.push_back(fit_.terms());
  }

  /// One round. Returns whether any term was worth a try.
  bool advance() {
    for (const TermId id : fit_.terms()) pool_.expand(id);
    matrix_.follow(pool_);
    charges_.resize(pool_.size());
    barred_above_.resize(pool_.size(), any_noise);
    hunch_below_.resize(pool_.size(), any_noise);
    learn_penalties();
    const std::size_t former = fit_.terms().size();
    const bool is_first = stages_.size() == 1;
    const double weakest = is_first && take_first_orders() ? 0 : take_batch();
    const std::size_t taken = fit_.terms().size() - former;
    if (taken == 0) return false;
    fit_.solve();
    bar_dependent_terms(former);
    if (is_first) std::ranges::fill(barred_above_, any_noise);
    drop_weak_terms(weakest, taken);
    return true;
  }

  void learn_penalties() {
    std::vector<double> strengths(pool_.size());
    const std::vector<double> energies = fit_.energies();
    for (std::size_t i = 0; i < energies.size(); ++i) {
      const TermId id = fit_.terms()[i];
      strengths[id] = std::log(1.001 + (id == 0 ? variance_ : energies[i] / width_of(id)) / fit_.noise());
    }
    penalties_ = odds_.penalties(pool_, fit_.terms(), strengths);
  }

  /// One by one they could lose to a term that aliases two of them. Returns whether there was room.
  bool take_first_orders() {
    std::vector<TermId> ids;
    double columns = 1;
    for (TermId id = 1; id < pool_.size(); ++id) {
      if (pool_.term(id).size() > 1 || pool_.term(id)[0].value > 1 || fit_.gain(id) == 0) continue;
      ids.push_back(id);
      columns += width_of(id);
    }
    if (ids.empty() || columns > static_cast<double>(most_columns_)) return false;
    for (const TermId id : ids) take(id);
    return true;
  }

  void take(TermId id) {
    charges_[id] = penalty_of(id) / degrees_of_freedom();
    fit_.take(id);
  }

  /// Returns the least by which a term that was taken beat its penalty.
  double take_batch() {
    const double unit = fit_.noise() * free_share();
    // Aliases gain alike, so the likelier one must come first however large the gain is.
    const auto merit_of = [&](TermId id, double gain) {
      return (gain - penalty_of(id)) / (gain > penalty_of(id) ? std::sqrt(penalty_of(id)) : 1);
    };
    std::vector<bool> is_out(pool_.size());
    for (const TermId id : fit_.terms()) is_out[id] = true;
    std::vector<std::pair<double, TermId>> ranking;
    std::vector<TermId> hunches;
    for (TermId id = 0; id < pool_.size(); ++id) {
      check_stop_at(id);
      if (is_out[id] || fit_.noise() > barred_above_[id]) continue;
      seconds_ +=
          4e-7 + 3e-9 * width_of(id) * static_cast<double>(matrix_.entry_count(matrix_.columns_of(id)[0]));
      if (const double gain = fit_.gain(id) / unit; gain > 1.5 * width_of(id))
        ranking.emplace_back(merit_of(id, gain), id);
      else if (gain > 0 && penalties_[id] < 4 && fit_.noise() < hunch_below_[id])
        hunches.push_back(id);
    }
    std::ranges::make_heap(ranking);

    // Far more points than terms allow larger steps.
    const auto columns = static_cast<double>(fit_.column_count());
    const double growth =
        std::clamp(0.02 * std::sqrt(static_cast<double>(matrix_.kept_rows()) / columns), 0.08, 0.5);
    const std::size_t goal =
        std::min(most_columns_,
                 fit_.column_count() + std::max<std::size_t>(1, static_cast<std::size_t>(growth * columns)));
    double weakest = 0;
    while (!ranking.empty() && fit_.column_count() < goal) {
      std::ranges::pop_heap(ranking);
      const auto [merit, id] = ranking.back();
      ranking.pop_back();
      const double gain = fit_.gain(id) / unit;
      if (gain <= 1.5 * width_of(id)) continue;
      if (const double now = merit_of(id, gain); now < merit) {
        ranking.emplace_back(now, id);
        std::ranges::push_heap(ranking);
        continue;
      }
      weakest = std::min(weakest, gain - penalty_of(id));
      take(id);
    }
    // A likely term that nearly aliases a chosen one shows no gain until both are fitted together.
    for (const TermId id : hunches) {
      if (fit_.column_count() >= most_columns_) break;
      hunch_below_[id] = fit_.noise() / 100;
      take(id);
    }
    return weakest;
  }

  /// A new term that the others nearly span stays only if the values clearly ask for it.
  void bar_dependent_terms(std::size_t first_new) {
    constexpr double doubtful = 100;
    constexpr double dependent = 5e5;
    const std::vector<double> inflations = fit_.inflations();
    const std::vector<double> energies = fit_.energies();
    std::vector<bool> leaves(inflations.size());
    bool any_leaves = false;
    for (std::size_t i = inflations.size(); i-- > 1;) {
      leaves[i] = i < first_new
                      ? !any_leaves && inflations[i] > dependent
                      : inflations[i] > dependent ||
                            (inflations[i] > doubtful && energies[i] < 25 * inflations[i] * fit_.noise());
      if (leaves[i]) barred_above_[fit_.terms()[i]] = fit_.noise() / 100;
      any_leaves = any_leaves || leaves[i];
    }
    if (!any_leaves) return;
    fit_.remove(leaves);
    fit_.solve();
  }

  /// Later terms can make an earlier one needless.
  void drop_weak_terms(double weakest_taken, std::size_t most) {
    const std::vector<double> energies = fit_.energies();
    std::vector<std::pair<double, std::size_t>> weak;
    for (std::size_t i = 1; i < energies.size(); ++i) {
      const double loss = energies[i] * free_share() / fit_.noise();
      const double margin = loss - penalty_of(fit_.terms()[i]);
      if (fit_.is_exact() ? loss < 10 : margin < weakest_taken - 2) weak.emplace_back(margin, i);
    }
    if (weak.empty()) return;
    std::ranges::sort(weak);
    if (!fit_.is_exact()) weak.resize(std::min(weak.size(), most));
    std::vector<bool> leaves(energies.size());
    for (const auto& [margin, i] : weak) leaves[i] = true;
    fit_.remove(leaves);
    fit_.solve();
  }

  /// Without the constant, by total degree, and then with the earlier coordinates first.
  IndexSet sorted(std::vector<TermId> ids) const {
    const auto degree_of = [&](TermId id) {
      std::int64_t sum = 0;
      for (const FrequencyEntry& entry : pool_.term(id)) sum += std::abs(entry.value);
      return sum;
    };
    const auto key_of = [](const FrequencyEntry& entry) { return std::pair(entry.coordinate, -entry.value); };
    std::ranges::sort(ids, [&](TermId a, TermId b) {
      if (degree_of(a) != degree_of(b)) return degree_of(a) < degree_of(b);
      return std::ranges::lexicographical_compare(pool_.term(a), pool_.term(b), {}, key_of, key_of);
    });
    IndexSet set;
    for (const TermId id : std::span(ids).subspan(1)) set.add_pair(pool_.term(id));
    return set;
  }

  TermPool pool_;
  PoolMatrix matrix_;
  TrialFit fit_;
  TermOdds odds_;
  std::vector<double> density_;
  std::size_t most_columns_;
  double allowance_;
  double variance_;
  double seconds_ = 0;
  std::vector<double> penalties_;
  std::vector<double> charges_;       // what a term adds to the criterion, fixed when it is taken
  std::vector<double> barred_above_;  // the noise down to which a term is not tried again
  std::vector<double> hunch_below_;   // the noise from which it may be tried without a gain
  std::vector<std::vector<TermId>> stages_;
  std::size_t best_ = 0;
  double best_criterion_ = 0;
};

}  // namespace

std::vector<IndexSet> search_terms(const Design& design, const LevelledValues& values,
                                   const Execution& execution) {
  const auto modulus = static_cast<std::size_t>(design.lattice().modulus());
  const auto points = static_cast<double>(values.rest.size());
  // These seconds are counts of operations, so the terms do not depend on the speed of the machine.
  const double allowance = 15 + (values.count < values.rest.size() ? 4e-5 : 4e-6) * points;
  require_work("the adaptive fit",
               {std::min(allowance, 5e-4 * points),
                RealDft::bytes_for(modulus) + 64 * points + std::min(5e8, 2e4 * points)},
               {}, "use fewer points");
  return TermSearch(design, values, sized_for(execution, design.lattice().modulus()).threads, allowance)
      .run(execution);
}

}  // namespace randlat::fast
