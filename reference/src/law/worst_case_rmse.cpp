#include "reference/law/worst_case_rmse.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>

#include "core/threads.hpp"
#include "law/aliasing.hpp"
#include "randlat/analysis.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/law/omega_table.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::reference {
namespace {

/// The supremum of c(k)/r(k)² for a set A(T) that may grow. As c is even, k runs over 0 and the pairs. In
/// their order, A(T) comes first.
class SupremumSearch {
 public:
  struct Contender {
    std::vector<FrequencyEntry> k;
    Power r_squared;
    Interval weight;  // 1/r(k)²
    AliasingSums::Sum aliasing;
  };

  SupremumSearch(Omega& omega, Execution execution)
      : space_(omega.law().space()),
        denominator_(omega.denominator()),
        execution_(std::move(execution)),
        sums_(omega) {}

  std::size_t size() const { return sums_.members().size(); }
  void add_pair(FrequencyView h) { sums_.add_pair(h); }

  /// Null past the end, which only a space without a nonzero weight has.
  Contender* contender(std::size_t index) {
    while (contenders_.size() <= index) {
      const std::size_t next = contenders_.size();
      if (next > order_.pair_count()) order_ = first_pairs(space_, 2 * next + 30);
      if (next > order_.pair_count()) return nullptr;
      const FrequencyView h = next == 0 ? FrequencyView() : order_.pair(next - 1);
      contenders_.push_back(
          {{h.begin(), h.end()}, r_squared(space_, h), inverse_r_squared(space_, h, bits), {}});
    }
    return &contenders_[index];
  }

  /// Without `truncation`, the supremum of the aliasing alone over the k that were tried before.
  WorstCase supremum(bool truncation) {
    const Interval largest_factor(denominator_ * (1 + size()), bits);
    WorstCase best{{0, 1, 1}, Frequency(space_.dimension())};
    Interval best_value;  // times the denominator of ω
    for (std::size_t index = 0; truncation || index < contenders_.size(); ++index) {
      if (index == contenders_.size()) foresee(best.squared_rmse);
      Contender* tried = contender(index);
      if (tried == nullptr || certainly_at_most(largest_factor * tried->weight, best_value)) break;
      Integer factor = sums_.update(tried->aliasing, tried->k);
      if (is_member(index)) {
        factor -= denominator_;  // the term h = k
      } else if (truncation) {
        factor += denominator_;
      }
      const Interval value = tried->weight * factor;
      if (certainly_at_most(value, best_value)) continue;
      const Power exact = divided_by(Rational(factor, denominator_), tried->r_squared);
      if (less_or_zero(best.squared_rmse, exact)) {
        best = {exact, to_dense(tried->k, space_.dimension())};
        best_value = value;
      }
    }
    return best;
  }

 private:
  static constexpr Bits bits = 64;  // intervals only spare the exact comparison

  bool is_member(std::size_t index) const {
    const IndexSet& members = sums_.members();
    if (index > members.pair_count()) return false;
    if (index == 0 || std::ranges::equal(members.pair(index - 1), contenders_[index].k)) return true;
    throw Error("the worst-case RMSE needs a set A(T), in the order of frequencies");
  }

  /// Before a new k is tried: reports the progress, and now and then estimates how many will be.
  void foresee(const Power& best) {
    const std::size_t done = contenders_.size();
    if (done >= 8 && std::has_single_bit(done)) {
      expected_ = static_cast<double>(2 * done);
      if (size() > 64) {
        const IndexSet& members = sums_.members();
        Power floor = divided_by(1, r_squared(space_, members.pair(members.pair_count() - 1)));
        if (less_or_zero(floor, best)) floor = best;
        expected_ = std::max(expected_, pairs_up_to(divided_by(1 + size(), floor)));
      }
      sums_.require_sums(expected_);
    }
    report_progress(execution_, std::min(1.0, static_cast<double>(done) / expected_));
  }

  double pairs_up_to(const Power& threshold) const {
    try {
      return static_cast<double>(estimate_pair_count(space_, threshold));
    } catch (const Error&) {
      return 0;  // past the limits; a larger value so far may yet lower it
    }
  }

  const Space& space_;
  Integer denominator_;
  Execution execution_;
  AliasingSums sums_;
  IndexSet order_;
  std::deque<Contender> contenders_;
  double expected_ = HUGE_VAL;
};

}  // namespace

bool less_or_zero(const Power& x, const Power& y) {
  return x.factor == 0 || y.factor == 0 ? x.factor < y.factor : compare(x, y) < 0;
}

Power divided_by(const Rational& factor, const Power& x) {
  return {factor / x.factor, 1 / x.base, x.exponent};
}

Rational error_factor(Omega& omega, const std::vector<Frequency>& frequencies, const Frequency& k) {
  Integer sum = std::ranges::find(frequencies, k) == frequencies.end() ? omega.denominator() : Integer();
  Frequency ell(k.size());
  for (const Frequency& h : frequencies) {
    if (h == k) continue;
    const bool negate = k < h;  // ω is even: one sign is enough to keep
    for (std::size_t j = 0; j < k.size(); ++j) ell[j] = negate ? h[j] - k[j] : k[j] - h[j];
    sum += omega.numerator(ell);
  }
  return {sum, omega.denominator()};
}

WorstCase worst_case_rmse(Omega& omega, const IndexSet& frequencies, const Execution& execution) {
  SupremumSearch search(omega, execution);
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) search.add_pair(frequencies.pair(i));
  return search.supremum(true);
}

std::optional<WorstCase> worst_case_by_truncation(const Space& space, const PointCount& points,
                                                  const Power& threshold) {
  require_paper_setting(space, points);
  if (space.dimension() > 1) return std::nullopt;
  if (has_zero_weight(space, 0)) return WorstCase{{0, 1, 1}, {0}};
  const auto t = static_cast<Residue>(index_set(space, threshold).pair_count());
  const Residue least_modulus = points.is_random() ? (points.max_points() + 1) / 2 + 1 : points.max_points();
  if (3 * t + 2 > least_modulus) return std::nullopt;
  const Frequency k = {t + 1};
  return WorstCase{divided_by(1, r_squared(space, to_sparse(k))), k};
}

BestThreshold best_threshold(Omega& omega) {
  SupremumSearch search(omega, {});
  std::optional<BestThreshold> best;
  for (std::size_t next = 0; search.contender(next) != nullptr;) {
    const Power threshold = search.contender(next)->r_squared;
    for (const std::size_t first = next;
         search.contender(next) != nullptr && compare(search.contender(next)->r_squared, threshold) == 0;
         ++next) {
      if (next > 0) search.add_pair(search.contender(next)->k);
      // One r can have 3^d frequencies; this refuses them before they are listed.
      if (next == first + 1024) estimate_pair_count(omega.law().space(), threshold);
    }
    if (best && !less_or_zero(search.supremum(false).squared_rmse, best->worst_case.squared_rmse)) break;
    WorstCase found = search.supremum(true);
    if (!best || less_or_zero(found.squared_rmse, best->worst_case.squared_rmse)) {
      best = {threshold, search.size(), std::move(found)};
    }
  }
  return *best;
}

WorstCase worst_case_rmse(const Law& law, const IndexSet& frequencies, const Execution& execution) {
  if (law.space().dimension() == 2) {
    OmegaTable table(law, execution.threads);
    return worst_case_rmse(table, frequencies);
  }
  Omega omega(law);
  return worst_case_rmse(omega, frequencies, execution);
}

BestThreshold best_threshold(const Law& law, const Execution& execution) {
  if (law.space().dimension() == 2) {
    OmegaTable table(law, execution.threads);
    return best_threshold(table);
  }
  Omega omega(law);
  return best_threshold(omega);
}

Cost search_cost(const Space& space, Residue max_points, const LawSize& law,
                 const std::optional<IndexRule>& rule) {
  if (!fits({law.seconds})) return {};
  // The best set has up to M members in one dimension, and far fewer in more.
  const double size =
      rule ? 2 * static_cast<double>(estimate_pair_count(space, threshold(*rule, space.alpha(), max_points)))
           : static_cast<double>(max_points) / (space.dimension() == 1 ? 2 : 16);
  // The differences of two hyperbolic crosses fill a box of about a sixteenth of |A|².
  if (space.dimension() == 2) {
    const double tried = std::min(size, 2 * static_cast<double>(max_points));
    return {tried * size * (law.moduli / 16 + 2) * omega_entry_seconds};
  }
  // Each h ∈ A meets some dozens of k that give a new difference; the best T is found among |A| others.
  const double values = space.dimension() == 1 ? size : 32 * size;
  return {values * law.prefixes * omega_seconds_per_prefix + (rule ? 5e-7 * size : 2e-6 * size * size)};
}

void require_search_in_reach(const Space& space, const PointCount& points, const Selection& selection,
                             const std::optional<IndexRule>& rule, RankedBy ranking) {
  const auto work = [&](const Space& tried, Residue max_points, const LawSize& law) {
    return search_cost(tried, max_points, law, rule);
  };
  require_enumerable(space, points, selection, work, {}, ranking);
}

Enclosure certified_root(const Power& square, int digits) {
  return certify(digits, "the RMSE", [&](Bits bits) { return sqrt(Interval(square, bits)); });
}

Enclosure worst_case_rmse(const Space& space, const PointCount& points, const Selection& selection,
                          const IndexRule& rule, int digits, const Execution& execution) {
  return guarded([&]() -> Enclosure {
    bits_for(digits);  // refuses before the work
    const Power limit = threshold(rule, space.alpha(), points.max_points());
    if (const std::optional<WorstCase> found = worst_case_by_truncation(space, points, limit)) {
      return certified_root(found->squared_rmse, digits);
    }
    require_search_in_reach(space, points, selection, rule);
    const Law law(space, points, selection, execution);
    const WorstCase found = worst_case_rmse(law, index_set(space, limit), Execution{execution.threads});
    return certified_root(found.squared_rmse, digits);
  });
}

}  // namespace randlat::reference
