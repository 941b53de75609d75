#pragma once

#include <cstdint>
#include <functional>
#include <optional>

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

  struct Needs {
    /// The least with which the whole process can do.
    double bytes;
    bool keeps_orders;
  };
  /// Of the task at another modulus of its kind, if its first scores have so many digits.
  static Needs needs(const Task& task, Residue modulus, int exact_digits);
  /// Proposes the largest modulus of the task's kind that fits.
  static Knob modulus_knob(const Task& task, std::function<Cost(std::int64_t)> cost_at);

  /// Notes that products have so many bits, and scores so many digits. Throws if nothing makes that fit.
  void reserve(int product_bits, int exact_digits);
  /// What the correlators may hold beside those products, as in Correlator.
  double width(int exact_digits) const;
  bool keeps_orders() const { return keeps_orders_; }

 private:
  Task task_;
  std::optional<double> limit_;  // the machine's is looked up once the work is large
  // The most so far.
  int product_bits_ = 0;
  int exact_digits_ = 0;
  bool keeps_orders_ = true;
  double spare_width_ = 0;
};

}  // namespace randlat::fast
