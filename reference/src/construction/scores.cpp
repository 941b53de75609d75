#include "construction/scores.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "construction/correlation.hpp"
#include "numbers/blocks.hpp"
#include "reference/lattice/order_weights.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

constexpr Bits score_guard_bits = 24;
constexpr Bits careful_guard_bits = 216;
/// One correlation costs about as much as this many single sums.
constexpr std::size_t sums_per_correlation = 64;

/// With sums of this precision, of which so many share a radius.
Cost cost_with_sums(const Space& space, Residue modulus, Bits bits, Bits sum_bits, std::size_t shared) {
  const auto size = static_cast<std::size_t>(modulus / 2);
  const auto classes = static_cast<double>(size);
  const double orders = order_count(space);
  const double cycles = space.has_order_weights() ? 2 : 1;
  const Bits long_bits = sum_bits + lost_product_bits(space);
  const double strides = static_cast<double>(space.dimension()) / later_stride;
  const Cost one = correlation_cost(size, size, size, bits);
  const double operation = ball_seconds(long_bits, std::min(size, shared));
  return {classes * ((4 + 3 * orders) * operation + 2e-7) + cycles * one.seconds +
              orders * later_stride / 2 * operation_seconds(long_bits),
          classes * (90 + (3 + 2 * cycles) * ball_bytes(sum_bits) +
                     (orders + 1) * ball_bytes(long_bits, shared)) +
              one.bytes + strides * orders / 2 * interval_bytes(long_bits)};
}

}  // namespace

Scores::Scores(const Space& space, const SignClasses& classes, Criterion criterion, Bits bits, int threads)
    : space_(space), classes_(classes), criterion_(criterion), bits_(bits), threads_(threads) {
  sums_.emplace(space, classes, criterion, bits + score_guard_bits, block_length, threads);
}

void Scores::set_prefix(const std::vector<Residue>& prefix) {
  if (prefix == prefix_) return;
  prefix_.clear();
  all_.reset();
  asked_ = 0;
  origin_.reset();
  make_cycles(prefix);
  while (care_ != Care::own_radii && !has_narrow_cycles()) {
    take_more_care();
    make_cycles(prefix);
  }
  prefix_ = prefix;
}

void Scores::make_cycles(const std::vector<Residue>& prefix) {
  cycles_.clear();
  sums_->set_prefix(prefix);
  const Balls weight(sums_->next_weight(), bits_ + score_guard_bits);
  const Balls two(Interval(2, 64), bits_ + score_guard_bits);
  for (std::size_t cycle = sums_->cycle_count(); cycle-- > 0;) {
    const auto add = [&](std::size_t power, const std::function<Balls(Balls)>& of_kernel) {
      auto [a, scale] = sums_->coefficients(cycle, power, bits_);
      Balls b = join_blocks(a.size(), bits_, {threads_}, [&](std::size_t begin, std::size_t end) {
        return of_kernel(sums_->kernel(cycle, begin, end));
      });
      cycles_.push_back({std::move(a), std::move(b), scale});
    };
    if (criterion_ == Criterion::integration) {
      add(1, std::identity());
    } else if (space_.has_order_weights()) {
      add(1, std::identity());
      add(2, [&](const Balls& w) { return weight * w * w; });
    } else {  // c_1 = 2c_2
      add(2, [&](const Balls& w) { return (weight * w + two) * w; });
    }
  }
}

bool Scores::has_narrow_cycles() const {
  Bound radius;
  Bound largest;
  for (const Cycle& cycle : cycles_) {
    radius = std::max(radius, cycle.a.radius());
    largest = std::max(largest, cycle.scale);
  }
  return !(ldexp(largest, 3 - bits_) < radius);
}

void Scores::take_more_care() {
  const bool adds_bits = care_ == Care::usual;
  const Bits bits = bits_ + (adds_bits ? careful_guard_bits : score_guard_bits);
  const std::size_t shared = adds_bits ? block_length : 1;
  const Cost cost = cost_with_sums(space_, classes_.modulus, bits_, bits, shared);
  if (!fits(cost)) require_work("ranking after so many coordinates", cost, {}, ranking_advice);
  sums_.emplace(space_, classes_, criterion_, bits, shared, threads_);
  care_ = adds_bits ? Care::more_bits : Care::own_radii;
}

Balls Scores::scores_by_sums(std::span<const std::size_t> members) const {
  if (cycles_.empty()) return Balls(Interval(), bits_).repeated(members.size());
  Balls scores;
  for (const Cycle& cycle : cycles_) {
    Balls sums = correlation_at(cycle.a, cycle.b, members, threads_);
    scores = scores.size() == 0 ? std::move(sums) : scores + sums;
  }
  return scores;
}

// Each length divides the next, and the last is the number of classes.
Balls Scores::all_scores() const {
  Balls scores;
  for (const Cycle& cycle : cycles_) {
    Balls sums = correlation(cycle.a, cycle.b, cycle.b.size(), threads_);
    scores = scores.size() == 0 ? std::move(sums) : scores.repeated(sums.size()) + sums;
  }
  return scores;
}

Balls Scores::of(std::span<const std::size_t> members) {
  asked_ += members.size();
  if (!all_ && !cycles_.empty() && asked_ > sums_per_correlation) all_ = all_scores();
  if (!all_) return scores_by_sums(members);
  return all_->gathered(0, members.size(), [&](std::size_t i) { return members[i]; });
}

std::vector<Interval> Scores::criteria(std::span<const std::size_t> members) {
  const Interval unit = ldexp(sums_->next_weight(), 1) / classes_.modulus;
  if (!origin_) origin_ = sums_->criterion(1) - unit * scores_by_sums(std::array{std::size_t{0}})[0];
  const Balls scores = of(members);
  return tabulate(members.size(), {threads_}, [&](std::size_t i) { return scores[i] * unit + *origin_; });
}

Cost scores_cost(const Space& space, Residue modulus, Bits bits) {
  return cost_with_sums(space, modulus, bits, bits + score_guard_bits, block_length);
}

}  // namespace randlat::reference
