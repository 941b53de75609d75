#pragma once

#include <functional>
#include <span>
#include <utility>
#include <vector>

#include "approximation/interpolation/periodic_function.hpp"
#include "approximation/interpolation/subset_sum.hpp"
#include "randlat/design.hpp"
#include "randlat/execution.hpp"

namespace randlat::fast {

/// K_p(x)/K_p(0) at the points kz/N + offset, where K_p(x) = Σ_h e^{2πi h·x}/r(h)^{2p}. K_1 is the kernel of
/// the space, and K_2 gives the inner products in L2 of its translates.
class LatticeKernel {
 public:
  LatticeKernel(const FixedPoint& format, const SquaredWeights& weights, const Lattice& lattice, int power,
                int threads);

  const FixedPoint& format() const { return format_; }
  /// K_p(0).
  const BigFloat& peak() const { return sum_.total(); }
  /// The share of K_p(0) that comes from the frequencies with only the i-th coordinate in use.
  BigFloat share_alone(std::size_t i) const { return first_order_ * factors_[i] / peak(); }
  const SubsetSum& sum() const { return sum_; }
  std::size_t coordinates() const { return coordinates_.size(); }
  /// Of a value.
  Magnitude error() const { return sum_.error(function_.error()); }
  /// About what a value takes one core.
  double seconds() const { return seconds_; }

  /// For the offset a − b.
  std::vector<LatticeLine> lines(std::span<const Rational> a, std::span<const Rational> b) const;

  /// For one thread.
  struct Scratch {
    explicit Scratch(const LatticeKernel& kernel)
        : factors(kernel.format_, kernel.coordinates()), work(kernel.format_, kernel.sum_.scratch_packs()) {}

    /// After `write`: w(x_j)/w(0) for each coordinate in use.
    Packs factors;
    Packs work;
  };
  /// The values at the k of a pack.
  void write(std::span<const LatticeLine> lines, std::size_t pack, double* out, const Scratch& scratch) const;

 private:
  FixedPoint format_;
  std::vector<Residue> z_;
  std::vector<std::size_t> coordinates_;
  PeriodicFunction function_;
  std::vector<BigFloat> factors_;  // γ_j^{2p}·w(0)
  BigFloat first_order_;           // Γ_1^{2p}
  SubsetSum sum_;
  double seconds_;
};

/// The design's shifts, exactly.
std::vector<std::vector<Rational>> exact_shifts(const Design& design);

/// The pairs of shifts s > t are numbered from 1. The number 0 stands for all pairs s = t, whose offset is 0.
inline std::size_t pair_number(std::size_t s, std::size_t t) { return s == t ? 0 : 1 + s * (s - 1) / 2 + t; }
inline std::size_t shift_pair_count(std::size_t shifts) { return 1 + shifts * (shifts - 1) / 2; }
/// The pairs (s, t), by their numbers.
std::vector<std::pair<std::size_t, std::size_t>> shift_pairs(std::size_t shifts);

/// The packs of one task.
inline constexpr std::size_t packs_a_task = 256;

/// The packs from `first` to before `last` of the lattice, at the offset of one pair of shifts.
struct PairTask {
  std::size_t pair;
  std::vector<LatticeLine> lines;
  std::size_t first;
  std::size_t last;
};
/// Shares all packs of all the design's pairs among threads.
void for_pair_tasks(const LatticeKernel& kernel, const Design& design, const Execution& execution,
                    const std::function<void(const PairTask&)>& body);

}  // namespace randlat::fast
