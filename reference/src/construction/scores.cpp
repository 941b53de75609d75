#include "construction/scores.hpp"

#include <algorithm>
#include <iterator>
#include <ranges>
#include <utility>

#include "construction/correlation.hpp"
#include "numbers/blocks.hpp"
#include "reference/lattice/order_weights.hpp"
#include "reference/numbers/primes.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

constexpr Bits score_guard_bits = 24;
/// One correlation costs about as much as this many single sums.
constexpr std::size_t sums_per_correlation = 64;

/// The sequences of all correlations, one after the other.
struct Sequences {
  std::vector<Interval> a;
  std::vector<Interval> b;
  std::vector<std::size_t> lengths;
};

/// Appends a(k) and b(k), for the k of each gcd with N. Where those are one class, z_s changes nothing.
template <class A, class B>
void append_cycles(Sequences& all, const SignClasses& classes, const Execution& execution, const A& a,
                   const B& b) {
  for (Residue n = 1; n < classes.modulus; n *= classes.prime) {
    const auto length = static_cast<std::size_t>(unit_count(classes.modulus / n) / 2);
    if (length <= 1) return;
    const std::size_t begin = all.a.size();
    all.a.resize(begin + length);
    all.b.resize(begin + length);
    all.lengths.push_back(length);
    const Interval centre = a(n).midpoint();  // so that all of them share one scale
    for_each_index(length, execution, [&](std::size_t i) {
      all.a[begin + i] = a(n * classes.least[i]) - centre;
      all.b[begin + i] = b(n * classes.least[i]);
    });
  }
}

}  // namespace

Scores::Scores(const Space& space, const SignClasses& classes, Criterion criterion, Bits bits, int threads)
    : classes_(classes),
      criterion_(criterion),
      has_order_weights_(space.has_order_weights()),
      bits_(bits),
      execution_{threads},
      sums_(space, classes.modulus, criterion, bits + score_guard_bits, threads) {}

void Scores::set_prefix(const std::vector<Residue>& prefix) {
  if (prefix == prefix_) return;
  prefix_.clear();
  cycles_.clear();
  all_.clear();
  asked_ = 0;
  origin_.reset();
  sums_.set_prefix(prefix);

  const Interval weight(sums_.next_weight(), bits_ + score_guard_bits);
  const auto c = [&](std::size_t power) {
    return [this, power](Residue k) { return sums_.coefficient(k, power); };
  };
  const auto w = [&](Residue k) { return sums_.kernel(k); };
  Sequences all;
  if (criterion_ == Criterion::integration) {
    append_cycles(all, classes_, execution_, c(1), w);
  } else if (has_order_weights_) {
    append_cycles(all, classes_, execution_, c(1), w);
    append_cycles(all, classes_, execution_, c(2), [&](Residue k) { return weight * square(w(k)); });
  } else {  // c_1 = 2c_2
    append_cycles(all, classes_, execution_, c(2), [&](Residue k) { return (weight * w(k) + 2) * w(k); });
  }
  FixedPoint a = to_fixed_point(std::exchange(all.a, {}), bits_);
  FixedPoint b = to_fixed_point(std::exchange(all.b, {}), bits_);
  error_ = product_sum_error(a, b, bits_);
  scale_ = a.scale + b.scale;

  auto next_a = std::make_move_iterator(a.values.begin());
  auto next_b = std::make_move_iterator(b.values.begin());
  for (const std::size_t length : all.lengths) {
    const auto count = static_cast<std::ptrdiff_t>(length);
    cycles_.push_back({{next_a, next_a + count}, {next_b, next_b + count}});
    next_a += count;
    next_b += count;
  }
  prefix_ = prefix;
}

Integer Scores::score_by_sums(std::size_t member) const {
  Integer score;
  for (const Cycle& cycle : cycles_) score += correlation_at(cycle.a, cycle.b, member);
  return score;
}

std::vector<Integer> Scores::all_scores() const {
  std::vector<Integer> scores(1);
  // Of any two lengths, one divides the other.
  for (const auto& cycle : std::views::reverse(cycles_)) {
    std::vector<Integer> sums = correlation(cycle.a, cycle.b);
    if (sums.size() < scores.size()) std::swap(sums, scores);
    for (std::size_t c = 0; c < sums.size(); ++c) sums[c] += scores[c % scores.size()];
    scores = std::move(sums);
  }
  return scores;
}

FixedPoint Scores::of(std::span<const std::size_t> members) {
  asked_ += members.size();
  if (all_.empty() && asked_ > sums_per_correlation) all_ = all_scores();
  FixedPoint scores{{}, error_, scale_};
  scores.values.reserve(members.size());
  for (const std::size_t member : members) {
    scores.values.push_back(all_.empty() ? score_by_sums(member) : all_[member]);
  }
  return scores;
}

std::vector<Interval> Scores::criteria(std::span<const std::size_t> members) {
  const Bits bits = bits_ + score_guard_bits;
  const Interval unit = ldexp(sums_.next_weight(), 1 - scale_) / classes_.modulus;
  const Interval excess = hull(Interval(), Interval(error_, bits));
  if (!origin_) origin_ = sums_.criterion(1) - unit * (excess + score_by_sums(0));
  const FixedPoint scores = of(members);
  return tabulate(members.size(), execution_,
                  [&](std::size_t i) { return *origin_ + unit * (excess + scores.values[i]); });
}

Cost scores_cost(const Space& space, Residue modulus, Bits bits) {
  const double classes = static_cast<double>(modulus) / 2;
  const double orders = order_count(space);
  const double cycles = space.has_order_weights() ? 2 : 1;
  const double integer_bytes = 300 + 3.5 * static_cast<double>(bits);  // the long product included
  const double sum_bytes = interval_bytes(bits + lost_product_bits(space));
  const double strides = static_cast<double>(space.dimension()) / later_stride;
  return {(classes * (5 + 3 * orders) + orders * later_stride / 2) * operation_seconds(bits) +
              classes * cycles * 4e-8 * static_cast<double>(bits),
          classes * (interval_bytes(bits) + (orders + cycles) * sum_bytes + cycles * integer_bytes) +
              strides * orders / 2 * sum_bytes};
}

}  // namespace randlat::reference
