#pragma once

// Proven bounds on the chance of what was seen. All are natural logarithms.

#include <array>
#include <cstddef>
#include <string>

namespace randlat::conformance {

/// For n terms in [0, 1], each with the mean `share` given all before it, and the side of n·share on which
/// `sum` lies: P(their sum is as far out) ≤ exp(−n·KL(sum/n ‖ share)). This is Chernoff's bound; Hoeffding's
/// proof of it needs only the conditional means. Requires 0 < share < 1.
double log_tail_of_sum(double sum, std::size_t terms, double share);

/// For events whose chances, given all before them, have bounds that add up to μ:
/// P(at least k occur) ≤ e^−μ·(eμ/k)^k for k > μ.
double log_tail_of_count(std::size_t count, double log_mean);

/// For events X_i whose chances have bounds p_i that depend on the past. Π (1 + b·X_i)/(1 + b·p_i) has a mean
/// of at most 1 for each stake b > 0, and so has the average over the stakes. By Markov's inequality it
/// reaches x with a chance of at most 1/x.
class Wager {
 public:
  void add(bool occurred, double chance);

  double log_tail() const;
  std::size_t occurred() const { return occurred_; }
  /// Σ p_i.
  double expected() const { return expected_; }

 private:
  static constexpr std::array<double, 3> stakes{0.25, 2, 32};
  std::array<double, stakes.size()> log_gains_{};
  std::size_t occurred_ = 0;
  double expected_ = 0;
};

/// The most striking of several tests.
class Surprise {
 public:
  /// Adds a test, or `sides` that exclude each other. describe() says what it saw.
  template <class Describe>
  void add(double log_tail, std::size_t sides, const Describe& describe) {
    tests_ += sides;
    if (log_tail >= log_tail_) return;
    log_tail_ = log_tail;
    seen_ = describe();
  }
  /// Counts tests that are not made, so that the others keep their level whatever the draws are.
  void leave_out(std::size_t tests) { tests_ += tests; }
  void merge(const Surprise& other);

  std::size_t tests() const { return tests_; }
  /// Of any of the tests being so striking, by the union bound.
  double log_chance() const;
  const std::string& seen() const { return seen_; }

 private:
  std::size_t tests_ = 0;
  double log_tail_ = 0;
  std::string seen_;
};

}  // namespace randlat::conformance
