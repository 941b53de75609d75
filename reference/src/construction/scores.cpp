#include "construction/scores.hpp"

#include <algorithm>
#include <cmath>

#include "construction/correlation.hpp"
#include "core/limits.hpp"
#include "numbers/blocks.hpp"
#include "randlat/error.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/numbers/primes.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

constexpr Bits score_guard_bits = 24;
/// One correlation costs about as much as this many single sums.
constexpr std::size_t sums_per_correlation = 64;

/// Only the product's distance from 1 counts, and it starts out as small as the first nonzero weight.
Bits lost_product_bits(const Space& space) {
  for (std::size_t j = 0; j + 1 < space.dimension(); ++j) {
    if (!has_zero_weight(space, j)) return static_cast<Bits>(-log2_magnitude(squared_weight(space, j, 64)));
  }
  return 0;
}

}  // namespace

void require_room_for_scores(const Space& space, Residue modulus, Bits bits) {
  constexpr std::string_view work = "ranking the candidates";
  constexpr std::string_view remedy = "take a smaller N or alpha or larger weights, or the fast engine";
  const double classes = static_cast<double>(modulus) / 2;
  const double integer_bytes = 300 + 3.5 * static_cast<double>(bits);  // the long product included
  const double product_bytes = interval_bytes(bits + lost_product_bits(space));
  limits::require_memory(classes * (interval_bytes(bits) + 2 * product_bytes + integer_bytes), work, remedy);
  require_time(scores_seconds(modulus, bits), work, remedy);
}

SignClasses::SignClasses(Residue prime) : modulus(prime), index(static_cast<std::size_t>(prime / 2 + 1)) {
  const Residue root = primitive_root(prime);
  least.reserve(index.size());
  for (Residue power = 1; least.size() + 1 < index.size(); power = power * root % prime) {
    index[folded_index(power, prime)] = least.size();
    least.push_back(std::min(power, prime - power));
  }
}

std::size_t SignClasses::of(Residue z) const { return index[folded_index(z, modulus)]; }

FixedPoint to_fixed_point(const std::vector<Interval>& numbers, Bits bits) {
  Interval range = numbers.front();
  for (const Interval& number : numbers) {
    if (!is_finite(number)) throw Error("a product has left the range 2^±2^30", Error::Kind::undecided);
    mpfi_put(range.get(), number.get());
  }
  const Interval origin = range.lower();
  const long scale = bits - to_wide_double((range - origin).upper()).exponent();
  FixedPoint fixed{std::vector<Integer>(numbers.size()), 0};
  Interval scaled;
  Integer top;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    scaled = numbers[i];
    scaled -= origin;
    mpfi_mul_2si(scaled.get(), scaled.get(), scale);
    mpfr_get_z(fixed.values[i].backend().data(), &scaled.get()->left, MPFR_RNDD);
    mpfr_get_z(top.backend().data(), &scaled.get()->right, MPFR_RNDU);
    top -= fixed.values[i];
    if (top > fixed.error) fixed.error = top;
  }
  return fixed;
}

Scores::Scores(const Space& space, const SignClasses& classes, Criterion criterion, Bits bits, int threads)
    : space_(space), classes_(classes), criterion_(criterion), bits_(bits), execution_{threads} {
  require_room_for_scores(space, classes.modulus, bits);
  std::vector<Interval> table = kernel_table(space.alpha(), classes.modulus, bits + score_guard_bits,
                                             KernelRoute::automatic, execution_);
  kernel_.reserve(classes.size());
  for (const Residue k : classes.least) kernel_.push_back(std::move(table[static_cast<std::size_t>(k)]));
}

void Scores::extend_product(const std::vector<Residue>& prefix) {
  if (std::ranges::mismatch(prefix_, prefix).in1 != prefix_.end()) {
    prefix_.clear();
    product_.clear();
  }
  for (std::size_t j = prefix_.size(); j < prefix.size(); prefix_.push_back(prefix[j++])) {
    if (has_zero_weight(space_, j)) continue;
    if (product_.empty()) {
      product_.assign(classes_.size(), Interval(1, bits_ + score_guard_bits + lost_product_bits(space_)));
    }
    const Interval weight = squared_weight(space_, j, product_.front().bits());
    const std::size_t shift = classes_.of(prefix[j]);
    for_each_index(product_.size(), execution_, [&](std::size_t i) {
      Interval factor = weight * kernel_[(i + shift) % kernel_.size()];
      product_[i] *= (factor += 1);
    });
  }
}

void Scores::set_prefix(const std::vector<Residue>& prefix) {
  if (prefix == prefix_ && error_ > 0) return;
  error_ = 0;
  all_.clear();
  asked_ = 0;
  extend_product(prefix);
  if (criterion_ == Criterion::integration) {
    theta_ = to_fixed_point(product_, bits_);
    factor_ = to_fixed_point(kernel_, bits_);
  } else {
    const Interval weight = squared_weight(space_, prefix.size(), bits_ + score_guard_bits);
    const auto theta = [&](std::size_t i) { return square(product_[i]); };
    const auto factor = [&](std::size_t i) { return (weight * kernel_[i] + 2) * kernel_[i]; };
    theta_ = to_fixed_point(tabulate(kernel_.size(), execution_, theta), bits_);
    factor_ = to_fixed_point(tabulate(kernel_.size(), execution_, factor), bits_);
  }
  // For each term, x·y − a·b = (x − a)·y + a·(y − b), with a and y in [0, 2^bits].
  error_ = (classes_.size() * (theta_.error + factor_.error)) << bits_;
}

std::vector<Integer> Scores::of(std::span<const std::size_t> members) {
  asked_ += members.size();
  if (all_.empty() && asked_ > sums_per_correlation) all_ = correlation(theta_.values, factor_.values);
  std::vector<Integer> scores;
  scores.reserve(members.size());
  for (const std::size_t member : members) {
    scores.push_back(all_.empty() ? correlation_at(theta_.values, factor_.values, member) : all_[member]);
  }
  return scores;
}

double scores_seconds(Residue modulus, Bits bits) {
  return static_cast<double>(modulus) / 2 * (8 * operation_seconds(bits) + 4e-8 * static_cast<double>(bits));
}

}  // namespace randlat::reference
