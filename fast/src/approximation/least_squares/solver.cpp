#include "approximation/least_squares/solver.hpp"

#include <algorithm>
#include <numeric>

#include "approximation/least_squares/gram_factor.hpp"
#include "core/threads.hpp"
#include "randlat/random_stream.hpp"

namespace randlat::fast {
namespace {

double inner_product_of(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double length_of(std::span<const double> x) { return std::sqrt(inner_product_of(x, x)); }

/// b − Ax, where an empty b is 0.
std::vector<double> residual_at(const TermMatrix& matrix, std::span<const double> b,
                                std::span<const double> x) {
  std::vector<double> residual = matrix.times(x);
  for (std::size_t i = 0; i < residual.size(); ++i) residual[i] = (b.empty() ? 0 : b[i]) - residual[i];
  return residual;
}

/// Conjugate gradients on the normal equations. They keep the residual b − Ax and never multiply by AᵀA, so
/// they are as accurate as A allows, whatever the preconditioner's rounding.
class Descent {
 public:
  /// `factor` may be null.
  Descent(const TermMatrix& matrix, const GramFactor* factor, std::vector<double> x,
          std::vector<double> residual)
      : matrix_(matrix),
        factor_(factor),
        x_(std::move(x)),
        residual_(std::move(residual)),
        direction_(x_.size()) {
    choose_direction();
  }

  void step() {
    const std::vector<double> image = matrix_.times(direction_);
    const double curvature = inner_product_of(image, image);
    if (curvature == 0) return;
    matrix_norm_ = std::max(matrix_norm_, std::sqrt(curvature) / length_of(direction_));
    const double distance = inner_product_of(gradient_, direction_) / curvature;
    for (std::size_t i = 0; i < x_.size(); ++i) x_[i] += distance * direction_[i];
    for (std::size_t i = 0; i < image.size(); ++i) residual_[i] -= distance * image[i];
    choose_direction();
  }

  const std::vector<double>& x() const { return x_; }
  double residual_norm() const { return length_of(residual_); }
  /// ‖Aᵀ(b − Ax)‖.
  double gradient_norm() const { return length_of(gradient_); }
  /// An estimate of ‖A‖.
  double matrix_norm() const { return matrix_norm_; }

 private:
  void choose_direction() {
    gradient_ = matrix_.transposed_times(residual_);
    std::vector<double> steepest = gradient_;
    if (factor_ != nullptr) factor_->solve(steepest);
    const double former = std::exchange(steepness_, inner_product_of(gradient_, steepest));
    const double memory = former > 0 ? steepness_ / former : 0;
    for (std::size_t i = 0; i < x_.size(); ++i) direction_[i] = steepest[i] + memory * direction_[i];
  }

  const TermMatrix& matrix_;
  const GramFactor* factor_;
  std::vector<double> x_;
  std::vector<double> residual_;
  std::vector<double> gradient_;
  std::vector<double> direction_;
  double steepness_ = 0;
  double matrix_norm_ = 1;
};

/// The descent to Ax = 0 keeps the part of its start that lies in the null space. So from a random start it
/// ends at 0 or at a dependence, which it misses with a probability near 10^−8.
Descent descent_to_null_space(const TermMatrix& matrix, const GramFactor* factor) {
  RandomStream stream(0, 0);
  std::vector<double> start(matrix.columns());
  for (double& entry : start) entry = 2 * stream.unit() - 1;
  std::vector<double> residual = residual_at(matrix, {}, start);
  return {matrix, factor, std::move(start), std::move(residual)};
}

SolverOutcome solve_within(std::size_t max_steps, const TermMatrix& matrix, const GramFactor* factor,
                           std::span<const double> b, const Execution& execution) {
  using Kind = SolverOutcome::Kind;
  std::size_t steps = 0;
  const auto advance = [&](Descent& descent) {
    if (++steps > max_steps) return false;
    report_progress(execution, static_cast<double>(steps) / static_cast<double>(steps + 50));
    descent.step();
    return true;
  };

  double least_stretch = 1;  // an estimate of the least singular value
  std::vector<double> weakest;
  for (Descent probe = descent_to_null_space(matrix, factor);;) {
    const double length = length_of(probe.x());
    if (length <= 1e-8) break;
    if (const double stretch = probe.residual_norm() / length; weakest.empty() || stretch < least_stretch) {
      least_stretch = stretch;
      weakest = probe.x();
    }
    if (least_stretch <= dependence_tolerance) return {Kind::dependent, std::move(weakest)};
    if (!advance(probe)) return {Kind::unsettled, std::move(weakest)};
  }

  // The gradient may be as large as its own rounding error, or so small that b's rounding moves x more.
  const double b_norm = length_of(b);
  Descent descent(matrix, factor, std::vector<double>(matrix.columns()), {b.begin(), b.end()});
  while (descent.gradient_norm() >
         roundoff * (64 * descent.matrix_norm() * descent.residual_norm() + least_stretch * b_norm / 4)) {
    if (!advance(descent)) return {Kind::unsettled, std::move(weakest)};
  }
  const double gradient = length_of(matrix.transposed_times(residual_at(matrix, b, descent.x())));
  const double scale = descent.matrix_norm() * (b_norm + descent.matrix_norm() * length_of(descent.x()));
  if (gradient <= 0x1p-40 * scale) return {Kind::solved, descent.x()};
  return {Kind::unsettled, std::move(weakest)};
}

}  // namespace

SolverOutcome solve_least_squares(const TermMatrix& matrix, std::span<const double> b,
                                  const Execution& execution) {
  // These seconds are counts of operations, the same on every machine.
  const auto steps_in = [&](double seconds, double least) {
    return static_cast<std::size_t>(std::clamp(seconds / (2 * matrix.product_seconds()), least, 1e5));
  };
  if (matrix.columns() > GramFactor::max_columns)
    return solve_within(steps_in(600, 1000), matrix, nullptr, b, execution);
  constexpr std::size_t worthwhile_steps = 8;
  if (const std::size_t steps = steps_in(GramFactor::seconds_for(matrix), 0); steps >= worthwhile_steps) {
    SolverOutcome plain = solve_within(steps, matrix, nullptr, b, part_of(execution, 0, 0.7));
    if (plain.kind != SolverOutcome::Kind::unsettled) return plain;
  }
  const GramFactor factor(matrix, part_of(execution, 0.7, 0.9));
  return solve_within(1000, matrix, &factor, b, part_of(execution, 0.9, 1));
}

}  // namespace randlat::fast
