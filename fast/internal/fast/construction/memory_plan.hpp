#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "core/work.hpp"
#include "fast/lattice/squared_weights.hpp"
#include "randlat/recipe.hpp"

namespace randlat::fast {

/// How one construction spends the memory that there is. When it is short, the spectra are made in more
/// pieces, and then the orders of order weights are computed anew at each step. No result depends on it.
class MemoryPlan {
 public:
  struct Task {
    const SquaredWeights& weights;
    Criterion criterion;
    Residue modulus;
    bool is_embedded = false;
    int threads = 1;
    /// The share of all z that is returned as a list.
    double listed_share = 0;
  };

  /// `limit` takes the place of the memory that the machine has for the work.
  explicit MemoryPlan(const Task& task, std::optional<double> limit = {}) : task_(task), limit_(limit) {}

  struct Precision {
    /// The most so far for the largest size, the next one, and so on; the last entry serves all that are
    /// left.
    std::vector<int> product_bits{0};
    /// At the largest size.
    std::optional<int> exact_digits;

    friend bool operator==(const Precision&, const Precision&) = default;
  };

  struct Needs {
    /// The least with which the whole process can do.
    double bytes;
    bool keeps_orders;
  };
  /// Of the task at another modulus of its kind, if its first scores have so many digits.
  static Needs needs(const Task& task, Residue modulus, int exact_digits);
  /// Proposes the largest modulus of the task's kind that fits.
  static Knob modulus_knob(const Task& task, std::function<Cost(std::int64_t)> cost_at);

  /// `reserve` tells this function how wide some correlators may stay.
  void share_with(std::function<void(double width)> limit_width) {
    sharers_.push_back(std::move(limit_width));
  }

  /// Makes room at the task's modulus, or at a size of its embedded lattice, for products with so many bits
  /// and for scores with so many digits, if any. That may free all earlier scores. Throws if nothing makes it
  /// fit.
  void reserve(Residue size, int product_bits, std::optional<int> exact_digits);
  /// What the correlators may hold for such scores, as in Correlator.
  double width(int exact_digits) const;
  bool keeps_orders() const { return keeps_orders_; }

 private:
  Task task_;
  std::optional<double> limit_;
  std::optional<double> usable_;  // the machine's memory, once the work is large
  std::vector<std::function<void(double)>> sharers_;
  Precision precision_;
  bool keeps_orders_ = true;
  double spare_width_ = std::numeric_limits<double>::infinity();
};

}  // namespace randlat::fast
