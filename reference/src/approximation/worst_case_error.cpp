#include "reference/approximation/worst_case_error.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "approximation/error_block.hpp"
#include "core/guard.hpp"
#include "core/work.hpp"
#include "randlat/analysis.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/lattice/order_weights.hpp"
#include "reference/lattice/residue_classes.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/work.hpp"
#include "reference/numbers/zeta.hpp"

namespace randlat::reference {
namespace {

/// The blocks of the classes m ≤ N/2 that meet the first pairs; that of N − m is the mirror image. Inside are
/// those pairs for the lattice rule, and the first frequency of each class for interpolation.
class ErrorOperator {
 public:
  enum class Of { lattice_rule, interpolation };

  /// Requires a nonzero weight.
  ErrorOperator(const Space& space, const Lattice& lattice, Of method, std::size_t pairs, Bits bits,
                int threads)
      : space_(space), lattice_(lattice), method_(method), bits_(bits + 32), threads_(threads) {
    require_time_for(1, bits_);  // before the list, which for interpolation grows with N
    std::size_t count = 4 * pairs + 512;
    do {
      listed_ = first_pairs(space, count);
      sort_into_blocks(pairs);
      largest_far_ = inverse_r_squared(space, listed_.pair(count - 1), bits_);
      count *= 2;
    } while (!certainly_less(4 * largest_far_, largest_outside_));

    const Interval twice_zeta = 2 * zeta(2 * space.alpha(), bits_);
    const auto mass_of = [&](std::size_t j) { return twice_zeta * squared_weight(space, j, bits_); };
    mass_ += SubsetSums(space, 1, bits_)(space.dimension(), mass_of);
    largest_ = max(inverse_r_squared(space, listed_.pair(0), bits_), Interval(1, bits_));
    add_power();
  }

  /// The largest weight outside A is attained by one wave, and (1 + √(|A|·Σw))² bounds every block. Under
  /// interpolation the eigenvalue of a class lies between its two largest weights.
  Interval first_enclosure(std::size_t size) const {
    if (method_ == Of::interpolation) return hull(largest_outside_, largest_);
    return hull(largest_outside_, square(1 + sqrt(mass_ * size)));
  }

  /// Whether any eigenvalue lies above x. If so, the blocks that have none there are dropped.
  std::optional<bool> exceeds(const Interval& x) {
    const Interval ratio = largest_far_ / x;
    std::vector<std::size_t> below;
    bool is_above = false;
    for (const auto& [m, block] : blocks_) {
      const std::optional<bool> verdict = method_ == Of::interpolation
                                              ? has_interpolation_eigenvalue_above(block, x, ratio)
                                              : has_eigenvalue_above(block, x, ratio);
      is_above = is_above || verdict == true;
      if (verdict == false) below.push_back(m);
    }
    if (!is_above) return below.size() == blocks_.size() ? std::optional(false) : std::nullopt;
    for (const std::size_t m : below) blocks_.erase(m);
    return true;
  }

  /// Takes one more term of the series over the far weights, unless it could change nothing above x.
  bool refine(const Interval& x) {
    const double rest = log2_magnitude(mass_ * pow(largest_far_ / x, powers_) / x);
    if (rest < -static_cast<double>(bits_)) return false;
    add_power();
    return true;
  }

 private:
  void sort_into_blocks(std::size_t pairs) {
    const bool interpolates = method_ == Of::interpolation;
    largest_outside_ = interpolates ? Interval() : inverse_r_squared(space_, listed_.pair(pairs), bits_);
    blocks_.clear();
    // Order weights can put a pair ±h of class 0 above 1. Its weight is then the second largest as well.
    blocks_[0].inside.emplace_back(1, bits_);
    for_each_listed(bits_, [&](std::size_t pair, std::size_t m, const Interval& w) {
      if (pair < pairs && !(interpolates && blocks_.contains(m))) {
        blocks_[m].inside.push_back(w);
      } else if (blocks_.contains(m)) {
        blocks_[m].near.push_back(w);
        if (interpolates) largest_outside_ = max(largest_outside_, w);
      }
    });
  }

  void for_each_listed(Bits bits,
                       const std::function<void(std::size_t, std::size_t, const Interval&)>& visit) const {
    for (std::size_t pair = 0; pair < listed_.pair_count(); ++pair) {
      const Residue m = residue(lattice_, listed_.pair(pair));
      const Interval w = inverse_r_squared(space_, listed_.pair(pair), bits);
      visit(pair, folded_index(m, lattice_.modulus()), w);
      if (2 * m % lattice_.modulus() == 0) visit(pair, static_cast<std::size_t>(m), w);
    }
  }

  void require_time_for(long power, Bits bits) const {
    const auto modulus = static_cast<double>(lattice_.modulus());
    const double operations = static_cast<double>(space_.dimension()) * order_count(space_) * modulus *
                              modulus * static_cast<double>(8 * power + bits_) / 8;
    require_work("the worst-case error", {operations * operation_seconds(bits)}, {},
                 "lower N, d or the digits");
  }

  void add_power() {
    ++powers_;
    const double cancelled = log2_magnitude(mass_ / largest_ * pow(largest_ / largest_outside_, powers_));
    const Bits bits = bits_ + static_cast<Bits>(std::clamp(cancelled, 0.0, 1e9));
    require_time_for(powers_, bits);
    std::vector<Interval> sums = class_sums(space_, lattice_, powers_, bits, Execution{threads_});
    for_each_listed(
        bits, [&](std::size_t /*pair*/, std::size_t m, const Interval& w) { sums[m] -= pow(w, powers_); });
    for (auto& [m, block] : blocks_) block.far.emplace_back(max(sums[m], Interval()), bits_);
  }

  const Space& space_;
  const Lattice& lattice_;
  Of method_;
  Bits bits_;
  int threads_;
  IndexSet listed_;
  Interval largest_;
  Interval largest_outside_;
  Interval largest_far_;
  Interval mass_{1, bits_};  // Σ_k 1/r(k)²
  long powers_ = 0;
  std::map<std::size_t, ErrorBlock> blocks_;
};

/// The largest eigenvalue, by bisection. `size` is the number of frequencies inside.
Interval largest_eigenvalue(ErrorOperator error, std::size_t size, Bits bits) {
  Interval start = error.first_enclosure(size);
  Interval low = start.lower();
  Interval high = start.upper();
  if (!is_finite(high) || !certainly_positive(low)) return start;
  const auto bisect = [&](const Interval& split) {
    const Interval x = split.midpoint();
    const std::optional<bool> verdict = error.exceeds(x);
    if (verdict) (*verdict ? low : high) = x;
    return verdict.has_value();
  };
  while (!certainly_at_most(high - low, ldexp(low, -bits))) {
    // A point may fall on an eigenvalue or a weight, so a second is tried before more is computed.
    if (!bisect(sqrt(low * high)) && !bisect((2 * low + 3 * high) / 5) && !error.refine(low)) break;
  }
  return hull(low, high);
}

}  // namespace

Interval squared_worst_case_error(const Space& space, const Lattice& lattice, const Power& threshold,
                                  Bits bits, const Execution& execution) {
  require_same_dimension(space, lattice);
  const IndexSet frequencies = index_set(space, threshold);
  if (first_pairs(space, 1).pair_count() == 0) return {0, bits};  // the space holds only constants
  return largest_eigenvalue(
      {space, lattice, ErrorOperator::Of::lattice_rule, frequencies.pair_count(), bits, execution.threads},
      frequencies.size(), bits);
}

// Two of the first N + 1 frequencies share a class, whose eigenvalue no later weight exceeds.
Interval squared_interpolation_error(const Space& space, const Lattice& lattice, Bits bits,
                                     const Execution& execution, std::optional<std::size_t> pairs) {
  require_same_dimension(space, lattice);
  if (first_pairs(space, 1).pair_count() == 0) return {0, bits};
  const auto modulus = static_cast<std::size_t>(lattice.modulus());
  return largest_eigenvalue({space, lattice, ErrorOperator::Of::interpolation,
                             pairs.value_or(modulus / 2 + 1), bits, execution.threads},
                            modulus, bits);
}

Enclosure worst_case_error(const Space& space, const Lattice& lattice, const IndexRule& rule, int digits,
                           const Execution& execution) {
  return guarded([&]() -> Enclosure {
    const Power limit = threshold(rule, space.alpha(), lattice.modulus());
    return certify(digits, "the worst-case error", [&](Bits bits) {
      return sqrt(squared_worst_case_error(space, lattice, limit, bits, execution));
    });
  });
}

Enclosure worst_case_error(const Space& space, const Lattice& lattice, const FitRule& rule, int digits,
                           const Execution& execution) {
  if (rule.estimator() == Estimator::lattice_rule)
    return worst_case_error(space, lattice, rule.terms(), digits, execution);
  return guarded([&]() -> Enclosure {
    if (rule.estimator() != Estimator::kernel)
      throw Error("the worst-case error is computed for the lattice rule and the kernel alone");
    return certify(digits, "the worst-case error", [&](Bits bits) {
      return sqrt(squared_interpolation_error(space, lattice, bits, execution));
    });
  });
}

}  // namespace randlat::reference
