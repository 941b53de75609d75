#include "approximation/adaptive/trial_fit.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace randlat::fast {
namespace {

double sum_of_squares_in(std::span<const double> x) {
  return std::inner_product(x.begin(), x.end(), x.begin(), 0.0);
}

}  // namespace

TrialFit::TrialFit(const PoolMatrix& matrix, std::span<const double> values, double rounding)
    : matrix_(matrix), rounding_(rounding), values_(values.begin(), values.end()), image_(values.size()) {
  const double root = std::sqrt(static_cast<double>(matrix.kept_rows()));
  for (double& value : values_) value = std::isnan(value) ? 0 : value / root;
  matrix.transform(values_);
  residual_ = values_;
  take(0);
  solve();
}

double TrialFit::noise() const {
  return std::max(squares_, rounding_) /
         std::max(1.0, static_cast<double>(matrix_.kept_rows() - column_count()));
}

double TrialFit::gain(TermId id) const {
  double sum = 0;
  for (const std::size_t column : matrix_.columns_of(id)) {
    if (matrix_.squared_norm(column) < 0.01) return 0;  // it all but vanishes on the lattice
    const double product = matrix_.product(column, residual_);
    sum += product * product / matrix_.squared_norm(column);
  }
  return sum;
}

void TrialFit::take(TermId id) {
  const double kept_share = static_cast<double>(matrix_.kept_rows()) / static_cast<double>(matrix_.rows());
  terms_.push_back(id);
  for (const std::size_t column : matrix_.columns_of(id)) {
    columns_.push_back(column);
    coefficients_.push_back(matrix_.product(column, residual_) / matrix_.squared_norm(column));
    matrix_.add(column, -kept_share * coefficients_.back(), residual_);
  }
}

void TrialFit::remove(const std::vector<bool>& leaves) {
  const std::vector<TermId> terms = std::exchange(terms_, {});
  const std::vector<double> coefficients = std::exchange(coefficients_, {});
  columns_.clear();
  for (std::size_t i = 0, place = 0; i < terms.size(); ++i) {
    if (!leaves[i]) terms_.push_back(terms[i]);
    for (const std::size_t column : matrix_.columns_of(terms[i])) {
      const double coefficient = coefficients[place++];
      if (leaves[i]) continue;
      columns_.push_back(column);
      coefficients_.push_back(coefficient);
    }
  }
}

// Each pass starts from a residual that is computed afresh, so a fit that is exact gets to the rounding
// error.
void TrialFit::solve() {
  constexpr int most_passes = 4;
  for (int pass = 0;; ++pass) {
    residual_ = values_;
    for (std::size_t i = 0; i < columns_.size(); ++i) matrix_.add(columns_[i], -coefficients_[i], residual_);
    matrix_.mask(residual_);
    squares_ = sum_of_squares_in(residual_);
    seconds_ += matrix_.mask_seconds() + 2e-9 * static_cast<double>(matrix_.rows());
    std::vector<double> gradient = products_with(residual_);
    const double steepness = sum_of_squares_in(gradient);
    const double tolerance = noise() / 100;
    if (steepness <= tolerance || pass == most_passes) return;
    const double expected = std::max(0.0, 1 - steepness / squares_);
    const std::vector<double> step =
        solve_normal(std::move(gradient), 1e-7, std::max(expected * tolerance / 4, 1e-14 * steepness));
    for (std::size_t i = 0; i < step.size(); ++i) coefficients_[i] += step[i];
  }
}

std::vector<double> TrialFit::products_with(std::span<const double> y) const {
  std::vector<double> result(columns_.size());
  for (std::size_t i = 0; i < result.size(); ++i) result[i] = matrix_.product(columns_[i], y);
  return result;
}

std::vector<double> TrialFit::solve_normal(std::vector<double> right, double ridge, double tolerance) {
  constexpr int most_steps = 500;
  double step_seconds = matrix_.mask_seconds();
  const double entry_seconds = matrix_.rows() > 100000 ? 1.2e-8 : 3e-9;  // beyond the cache, or within it
  for (const std::size_t column : columns_)
    step_seconds += entry_seconds * static_cast<double>(2 + matrix_.entry_count(column));
  std::vector<double> x(right.size());
  std::vector<double> direction = right;
  double size = sum_of_squares_in(right);
  for (int step = 0; step < most_steps && size > tolerance; ++step) {
    check_stop();
    seconds_ += step_seconds;
    for (std::size_t i = 0; i < x.size(); ++i) matrix_.add(columns_[i], direction[i], image_);
    matrix_.mask(image_);
    std::vector<double> bent = products_with(image_);
    matrix_.clear(columns_, image_);
    for (std::size_t i = 0; i < x.size(); ++i) bent[i] += ridge * direction[i];
    const double distance = size / std::inner_product(bent.begin(), bent.end(), direction.begin(), 0.0);
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i] += distance * direction[i];
      right[i] -= distance * bent[i];
    }
    const double former = std::exchange(size, sum_of_squares_in(right));
    for (std::size_t i = 0; i < x.size(); ++i) direction[i] = right[i] + size / former * direction[i];
  }
  return x;
}

std::vector<double> TrialFit::squares_by_term(std::span<const double> x) const {
  std::vector<double> result;
  for (const TermId id : terms_) {
    const std::size_t count = matrix_.columns_of(id).size();
    result.push_back(sum_of_squares_in(x.first(count)));
    x = x.subspan(count);
  }
  return result;
}

std::vector<double> TrialFit::energies() const { return squares_by_term(coefficients_); }

// For white noise η and ζ, the solution of (AᵀA + ε)·x = Aᵀη + √ε·ζ has the covariance (AᵀA + ε)⁻¹.
std::vector<double> TrialFit::inflations() {
  constexpr double ridge = 1e-7;
  constexpr int probes = 2;
  const auto white = [&] { return (stream_.unit() - 0.5) * std::sqrt(12.0); };
  std::vector<double> result(terms_.size());
  for (int probe = 0; probe < probes; ++probe) {
    std::vector<double> eta(matrix_.rows());
    std::ranges::generate(eta, white);
    matrix_.mask(eta);
    seconds_ += matrix_.mask_seconds() + 4e-9 * static_cast<double>(eta.size());
    std::vector<double> right = products_with(eta);
    for (double& entry : right) entry += std::sqrt(ridge) * white();
    const std::vector<double> squares = squares_by_term(solve_normal(std::move(right), ridge, ridge / 50));
    for (std::size_t i = 0; i < result.size(); ++i) result[i] += squares[i] / probes;
  }
  return result;
}

}  // namespace randlat::fast
