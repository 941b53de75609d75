#include "reference/law/worst_case_rmse.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "randlat/analysis.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::reference {
namespace {

/// The numerator of Σ_{h ∈ frequencies, h ≠ k} ω(k − h).
Integer aliasing_numerator(Omega& omega, std::span<const Frequency> frequencies, const Frequency& k) {
  Integer sum;
  Frequency ell(k.size());
  for (const Frequency& h : frequencies) {
    if (h == k) continue;
    const bool negate = k < h;  // ω is even: one sign is enough to keep
    for (std::size_t j = 0; j < k.size(); ++j) ell[j] = negate ? h[j] - k[j] : k[j] - h[j];
    sum += omega.numerator(ell);
  }
  return sum;
}

bool less_or_zero(const Power& x, const Power& y) {
  return x.factor == 0 || y.factor == 0 ? x.factor < y.factor : compare(x, y) < 0;
}

/// The supremum of c(k)/r(k)² for a symmetric set A that may grow. As c is even, k runs over 0 and the pairs.
class SupremumSearch {
 public:
  struct Contender {
    Frequency k;
    Power r_squared;
    Interval weight;  // 1/r(k)²
    Integer aliasing = 0;
    std::size_t counted = 0;  // the members of A that `aliasing` covers
  };

  explicit SupremumSearch(Omega& omega) : omega_(omega) {}

  std::size_t size() const { return members_.size(); }

  /// Adds ±h.
  void add(const Frequency& h) {
    Frequency opposite = h;
    for (std::int64_t& entry : opposite) entry = -entry;
    members_.push_back(h);
    if (opposite != h) members_.push_back(std::move(opposite));
    inside_.insert(h);
  }

  /// Null past the end, which only a space without a nonzero weight has.
  Contender* contender(std::size_t index) {
    const Space& space = omega_.law().space();
    while (contenders_.size() <= index) {
      const std::size_t next = contenders_.size();
      if (next > order_.pair_count()) order_ = first_pairs(space, 2 * next + 30);
      if (next > order_.pair_count()) return nullptr;
      if (next % 64 == 1) {
        omega_.require_values(static_cast<double>(order_.pair_count()) * static_cast<double>(size()));
      }
      const FrequencyView h = next == 0 ? FrequencyView() : order_.pair(next - 1);
      contenders_.push_back(
          {to_dense(h, space.dimension()), r_squared(space, h), inverse_r_squared(space, h, bits)});
    }
    return &contenders_[index];
  }

  /// Without `truncation`, the supremum of the aliasing alone over the k that were tried before.
  WorstCase supremum(bool truncation) {
    const Interval largest_factor(omega_.denominator() * (1 + size()), bits);
    WorstCase best{{0, 1, 1}, contender(0)->k};
    Interval best_value;  // times the denominator of ω
    for (std::size_t index = 0; truncation || index < contenders_.size(); ++index) {
      Contender* tried = contender(index);
      if (tried == nullptr || certainly_at_most(largest_factor * tried->weight, best_value)) break;
      tried->aliasing += aliasing_numerator(omega_, std::span(members_).subspan(tried->counted), tried->k);
      tried->counted = size();
      const bool is_cut = truncation && !inside_.contains(tried->k);
      const Integer factor = is_cut ? tried->aliasing + omega_.denominator() : tried->aliasing;
      const Interval value = tried->weight * factor;
      if (certainly_at_most(value, best_value)) continue;
      const Power& r = tried->r_squared;
      const Power exact{Rational(factor, omega_.denominator()) / r.factor, 1 / r.base, r.exponent};
      if (less_or_zero(best.squared_rmse, exact)) {
        best = {exact, tried->k};
        best_value = value;
      }
    }
    return best;
  }

 private:
  static constexpr Bits bits = 64;  // intervals only spare the exact comparison

  Omega& omega_;
  std::vector<Frequency> members_;
  std::set<Frequency> inside_;
  IndexSet order_;
  std::deque<Contender> contenders_;
};

}  // namespace

Rational error_factor(Omega& omega, const std::vector<Frequency>& frequencies, const Frequency& k) {
  const bool is_cut = std::ranges::find(frequencies, k) == frequencies.end();
  return Rational(aliasing_numerator(omega, frequencies, k), omega.denominator()) + (is_cut ? 1 : 0);
}

WorstCase worst_case_rmse(Omega& omega, const IndexSet& frequencies) {
  const std::size_t dimension = omega.law().space().dimension();
  SupremumSearch search(omega);
  search.add(Frequency(dimension));
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i)
    search.add(to_dense(frequencies.pair(i), dimension));
  return search.supremum(true);
}

BestThreshold best_threshold(Omega& omega) {
  SupremumSearch search(omega);
  std::optional<BestThreshold> best;
  for (std::size_t next = 0; search.contender(next) != nullptr;) {
    const Power threshold = search.contender(next)->r_squared;
    for (; search.contender(next) != nullptr && compare(search.contender(next)->r_squared, threshold) == 0;
         ++next) {
      search.add(search.contender(next)->k);
    }
    if (best && !less_or_zero(search.supremum(false).squared_rmse, best->worst_case.squared_rmse)) break;
    WorstCase found = search.supremum(true);
    if (!best || less_or_zero(found.squared_rmse, best->worst_case.squared_rmse)) {
      best = {threshold, search.size(), std::move(found)};
    }
  }
  return *best;
}

void require_search_in_reach(const Space& space, const PointCount& points, const Selection& selection,
                             double values_of_omega) {
  require_enumerable(space, points, selection, [&](const Space&, Residue, const LawSize& size) {
    return values_of_omega * size.prefixes * omega_seconds_per_prefix;
  });
}

Enclosure certified_root(const Power& square, int digits) {
  return certify(digits, "the RMSE", [&](Bits bits) { return sqrt(Interval(square, bits)); });
}

Enclosure worst_case_rmse(const Space& space, const PointCount& points, const Selection& selection,
                          const IndexRule& rule, int digits, const Execution& execution) {
  bits_for(digits);  // refuses before the work
  const Power limit = threshold(rule, space.alpha(), points.max_points());
  require_enumerable(space, points, selection);
  const IndexSet frequencies = index_set(space, limit);
  require_search_in_reach(space, points, selection, 64 * static_cast<double>(frequencies.size()));
  const Law law(space, points, selection, execution);
  Omega omega(law);
  return certified_root(worst_case_rmse(omega, frequencies).squared_rmse, digits);
}

}  // namespace randlat::reference
