#pragma once

#include <memory>
#include <span>

#include "approximation/interpolation/kernel_sum.hpp"
#include "randlat/execution.hpp"
#include "randlat/model.hpp"

namespace randlat::fast {

/// The function of least norm that takes the S·N finite values, with its `unmet_conditions` recorded.
Model fit_interpolant(const Design& design, std::span<const double> lattice_values,
                      const Execution& execution);

class KernelEvaluator;

/// What an interpolant's memo holds.
struct SolvedInterpolant {
  /// To 2^−56 of the largest value.
  std::shared_ptr<const KernelSum> sum;
  /// Null until the model is evaluated.
  std::shared_ptr<const KernelEvaluator> evaluator;
};

/// From the memo. A model that was read from a file is solved again first.
SolvedInterpolant solved_interpolant(const Model& model, const Execution& execution);

}  // namespace randlat::fast
