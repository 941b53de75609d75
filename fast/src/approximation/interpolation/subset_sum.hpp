#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "fast/lattice/squared_weights.hpp"
#include "numbers/fixed/fixed_point.hpp"

namespace randlat::fast {

/// The coordinates that a frequency with a finite r can involve.
std::span<const std::size_t> coordinates_in_use(const SquaredWeights& weights);

/// Σ_u Γ_{|u|}^{2p}·Π_{j∈u} b_j·φ_j·Π_{j∉u} μ over the sets u of the coordinates in use, for b_j, μ ≥ 0 and
/// |φ_j| ≤ 1, divided by its value at φ = 1. That is the mean of Π_{j∈u} φ_j for a random u, which takes each
/// coordinate in turn with a chance that depends on how many it has, so no number in it exceeds 1.
/// Cost: one step for each coordinate, and under order weights for each order that matters.
class SubsetSum {
 public:
  SubsetSum(const FixedPoint& format, const SquaredWeights& weights, int power,
            const std::vector<BigFloat>& b, const BigFloat& mu);

  /// What it is divided by. If that is 0, so is the sum.
  const BigFloat& total() const { return total_; }
  std::size_t steps() const { return chances_.size() / (2 * format_.digits()); }
  /// Of a value, or of a part below, if each φ_j errs by so much.
  Magnitude error(Magnitude factor_error) const;

  std::size_t scratch_packs() const { return orders_ + 2; }
  /// From a pack for each φ_j.
  void write(const Packs& factors, double* out, const Packs& scratch) const;

  std::size_t scratch_packs_for_parts() const { return (coordinates_ + 2) * (orders_ + 1) + 2; }
  /// Adds to each of `parts` the pack `weight`, of up to 2, times the sum over the sets that hold its
  /// coordinate.
  void add_parts(const Packs& factors, const double* weight, std::span<PackSum> parts,
                 const Packs& scratch) const;

 private:
  /// For how many counts the coordinate j may be taken.
  std::size_t open_counts(std::size_t j) const { return std::min(j + 1, orders_); }
  /// The constant for leaving the coordinate j; that for taking it follows.
  const double* chance(std::size_t j, std::size_t count) const {
    return &chances_[2 * format_.digits() * (first_steps_[j] + count)];
  }
  /// From the means over the coordinates after j, for each count, to those from j on.
  void step_back(std::size_t j, const double* factor, const double* later, double* means,
                 double* scratch) const;

  FixedPoint format_;
  std::size_t coordinates_;
  std::size_t
      stride_;  // what a coordinate adds to the count: 0 for product weights, where nothing depends on it
  std::size_t orders_;  // that are kept, or 1
  std::vector<std::size_t> first_steps_;
  std::vector<double> chances_;
  BigFloat total_;
};

}  // namespace randlat::fast
