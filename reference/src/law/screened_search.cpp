// The searches of worst_case_rmse.hpp in two dimensions. Sums in fixed point rule out nearly every frequency
// and every T, and exact sums decide among those that are left.

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "core/stop.hpp"
#include "core/work.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/law/omega_table.hpp"
#include "reference/law/worst_case_rmse.hpp"

namespace randlat::reference {
namespace {

/// What the fixed point tells of sup_k c(k)/r(k)² for one set. Frequencies go by their place in the order,
/// where 0 is the frequency 0, and a set is the first so many places.
struct Screening {
  std::size_t members = 1;
  Interval supremum;
  /// The first k that attains it is among these, unless it is 0.
  std::vector<std::size_t> finalists;
  /// Once it has been asked for.
  std::optional<WorstCase> exact;
};

class ScreenedSearch {
 public:
  explicit ScreenedSearch(OmegaTable& table) : table_(table), space_(table.law().space()) {}

  /// Whether there is such a place. Only a space without a nonzero weight has a last one.
  bool reaches(std::size_t place) {
    if (place > order_.pair_count()) {
      order_ = first_pairs(space_, std::max(place, 2 * order_.pair_count() + 30));
      pairs_ = planar_pairs(order_);
    }
    return place <= order_.pair_count();
  }
  FrequencyView frequency(std::size_t place) const {
    return place == 0 ? FrequencyView() : order_.pair(place - 1);
  }

  /// The set may not shrink from one call to the next. Without `truncation`, the supremum of the aliasing
  /// alone over the k that were tried before.
  Screening screen(std::size_t members, bool truncation) {
    std::vector<std::pair<std::size_t, Interval>> records;
    Screening found;
    found.members = members;
    Units highest = 0;  // of the c(k) so far, from below
    for (std::size_t place = 0; truncation ? reaches(place) : place < tried_.size(); ++place) {
      cover(place + 1, members);
      if (place == tried_.size()) tried_.push_back({table_(planar(place)[0], planar(place)[1]), 1, {}});
      if (place % 16 == 0) {
        check_stop();
        // c ≤ 1 + |A| = 2·members.
        if (certainly_at_most(weight(place) * (2 * members), found.supremum)) break;
      }
      Tried& tried = tried_[place];
      tried.aliasing += table_.aliasing(planar(place), pairs_up_to(members).subspan(tried.members - 1));
      tried.members = members;
      const Units cut = truncation && place >= members ? table_.one() : 0;
      const Units high = cut + table_.at_most(tried.aliasing);
      if (high <= highest) continue;  // an earlier k has no less c, and no less weight
      highest = std::max(highest, cut + tried.aliasing);
      records.emplace_back(place, weight(place) * table_.enclose(cut + tried.aliasing, high, bits));
      found.supremum = max(found.supremum, records.back().second);
    }
    for (const auto& [place, value] : records) {
      if (!certainly_less(value, found.supremum)) found.finalists.push_back(place);
    }
    return found;
  }

  /// Of a screening with truncation.
  const WorstCase& settle(Screening& screening) const {
    if (screening.exact) return *screening.exact;
    WorstCase best{{0, 1, 1}, Frequency(2)};
    for (const std::size_t place : screening.finalists) {
      const Rational factor =
          exact_aliasing(table_.law(), planar(place), pairs_up_to(screening.members), table_.threads()) +
          (place < screening.members ? 0 : 1);
      const Power value = divided_by(factor, r_squared(space_, frequency(place)));
      if (less_or_zero(best.squared_rmse, value)) best = {value, to_dense(frequency(place), 2)};
    }
    return screening.exact.emplace(std::move(best));
  }

  bool is_less(Screening& x, Screening& y) const {
    if (!overlap(x.supremum, y.supremum)) return certainly_less(x.supremum, y.supremum);
    return less_or_zero(settle(x).squared_rmse, settle(y).squared_rmse);
  }

 private:
  using Units = OmegaTable::Units;
  static constexpr Bits bits = 64;

  struct Tried {
    /// Onto the first `members` places.
    Units aliasing;
    std::size_t members;
    std::optional<Interval> weight;
  };

  Planar planar(std::size_t place) const { return place == 0 ? Planar{} : pairs_[place - 1]; }
  std::span<const Planar> pairs_up_to(std::size_t places) const {
    return std::span(pairs_).first(std::min(places - 1, pairs_.size()));
  }

  /// 1/r(k)².
  const Interval& weight(std::size_t place) {
    std::optional<Interval>& known = tried_[place].weight;
    if (!known) known = inverse_r_squared(space_, frequency(place), bits);
    return *known;
  }

  /// Each extension of the table goes through the whole law, so it takes half as much again as is needed.
  void cover(std::size_t tried, std::size_t members) {
    if (tried <= covered_tried_ && members <= covered_members_) return;
    if (members > covered_members_) covered_members_ = std::max(members, covered_members_ * 3 / 2 + 64);
    // A search tries about as many k as the set has; but few if that is far above M, as c(0) is then large.
    const auto likely =
        std::min(covered_members_, static_cast<std::size_t>(table_.law().points().max_points()));
    if (tried > covered_tried_) covered_tried_ = std::max(likely, covered_tried_ * 3 / 2 + 64);
    const auto count = static_cast<double>(covered_tried_);
    const auto size = 2 * static_cast<double>(covered_members_);
    require_work(fmt::format("the aliasing of {:.2g} frequencies onto {:.2g}", count, size),
                 {count * size * 2 * omega_entry_seconds, 200 * count}, {}, "lower M, the weights or T");
    reaches(std::max(covered_tried_, covered_members_));
    table_.cover(outline_of(pairs_up_to(covered_tried_)), outline_of(pairs_up_to(covered_members_)));
  }

  OmegaTable& table_;
  const Space& space_;
  IndexSet order_;
  std::vector<Planar> pairs_;
  std::vector<Tried> tried_;
  std::size_t covered_tried_ = 0;
  std::size_t covered_members_ = 0;
};

}  // namespace

WorstCase worst_case_rmse(OmegaTable& table, const IndexSet& frequencies) {
  ScreenedSearch search(table);
  for (std::size_t place = frequencies.pair_count(); place > 0; --place) {
    if (!search.reaches(place) || !std::ranges::equal(search.frequency(place), frequencies.pair(place - 1))) {
      throw Error("the worst-case RMSE needs a set A(T), in the order of frequencies");
    }
  }
  Screening found = search.screen(frequencies.pair_count() + 1, true);
  return search.settle(found);
}

BestThreshold best_threshold(OmegaTable& table) {
  ScreenedSearch search(table);
  const auto r_squared_at = [&](std::size_t place) {
    return r_squared(table.law().space(), search.frequency(place));
  };
  std::optional<Screening> best;
  Power best_at;
  for (std::size_t members = 0; search.reaches(members);) {
    const Power threshold = r_squared_at(members);
    for (++members; search.reaches(members) && compare(r_squared_at(members), threshold) == 0; ++members)
      check_stop();
    if (best && certainly_at_most(best->supremum, search.screen(members, false).supremum)) break;
    Screening found = search.screen(members, true);
    if (!best || search.is_less(found, *best)) {
      best = std::move(found);
      best_at = threshold;
    }
  }
  return {best_at, 2 * best->members - 1, search.settle(*best)};
}

}  // namespace randlat::reference
