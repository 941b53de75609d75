// Elimination in intervals widens them at every step. So the factor L of G ≈ L·Lᵀ, its inverse and the
// solution are plain numbers, and only their defects are enclosed.

#include "numbers/linear_system.hpp"

#include <utility>

#include "numbers/blocks.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

using Triangle = std::vector<std::vector<Interval>>;

/// A number near rest/divisor. Adds the square of rest − divisor·quotient to `squared_defect`.
Interval rounded_quotient(const Interval& rest, const Interval& divisor, Interval& squared_defect) {
  Interval quotient = (rest / divisor).midpoint();
  squared_defect += square(rest - divisor * quotient);
  return quotient;
}

/// Numbers x with L·x ≈ b, for a b whose entries before `first` are 0 and left out, like those of x.
std::vector<Interval> substitute_forward(const Triangle& factor, std::span<const Interval> b,
                                         std::size_t first, Interval& squared_defect) {
  std::vector<Interval> x;
  x.reserve(b.size());
  for (std::size_t i = first; i < factor.size(); ++i) {
    const Interval rest = b[i - first] - inner_product(x, std::span(factor[i]).subspan(first));
    x.push_back(rounded_quotient(rest, factor[i][i], squared_defect));
  }
  return x;
}

/// Numbers x with L·Lᵀ·x ≈ b.
std::vector<Interval> substitute(const Triangle& factor, std::span<const Interval> b) {
  Interval unused;
  std::vector<Interval> x = substitute_forward(factor, b, 0, unused);
  for (std::size_t i = x.size(); i-- > 0;) {
    x[i] = (x[i] / factor[i][i]).midpoint();
    for (std::size_t k = 0; k < i; ++k) x[k] -= factor[i][k] * x[i];
  }
  return x;
}

Interval sum_of_all(const std::vector<Interval>& terms) {
  Interval sum;
  for (const Interval& term : terms) sum += term;
  return sum;
}

/// A lower bound on the least singular value of L, if positive: L·X = I − F gives (1 − ‖F‖)/‖X‖.
Interval least_singular_value(const Triangle& factor, Bits bits, const Execution& execution) {
  std::vector<Interval> unit(factor.size());
  unit.front() = Interval(1, bits);
  std::vector<Interval> sizes(factor.size());
  std::vector<Interval> defects(factor.size());
  parallel_for(factor.size(), execution, [&](std::size_t c) {
    const std::vector<Interval> column =
        substitute_forward(factor, std::span(unit).first(unit.size() - c), c, defects[c]);
    sizes[c] = inner_product(column, column);
  });
  return ((1 - sqrt(sum_of_all(defects))) / sqrt(sum_of_all(sizes))).lower();
}

/// ‖b − G·x‖.
Interval residual_norm(const SymmetricSystem& system, const std::vector<Interval>& x) {
  Interval squares;
  for (std::size_t i = 0; i < x.size(); ++i) {
    Interval rest = system.right_side[i] - inner_product(system.lower[i], x);
    for (std::size_t k = i + 1; k < x.size(); ++k) rest -= system.lower[k][i] * x[k];
    squares += square(rest);
  }
  return sqrt(squares);
}

}  // namespace

Interval inner_product(std::span<const Interval> x, std::span<const Interval> y) {
  Interval sum;
  Interval term;
  for (std::size_t i = 0; i < x.size(); ++i) sum += (term = x[i]) *= y[i];
  return sum;
}

SymmetricSystem normal_equations(const std::vector<std::vector<Interval>>& columns,
                                 std::span<const Interval> values, const Execution& execution) {
  SymmetricSystem system{Triangle(columns.size()), std::vector<Interval>(columns.size())};
  parallel_for(columns.size(), execution, [&](std::size_t i) {
    for (std::size_t k = 0; k <= i; ++k) system.lower[i].push_back(inner_product(columns[i], columns[k]));
    system.right_side[i] = inner_product(columns[i], values);
  });
  return system;
}

Solution solve_positive_definite(const SymmetricSystem& system, Bits bits, const Interval& negligible,
                                 const Execution& execution) {
  const std::size_t size = system.lower.size();
  Triangle factor(size);
  std::vector<Interval> defects(size);  // the squares of G − L·Lᵀ, summed by row up to the diagonal
  for (std::size_t j = 0; j < size; ++j) {
    const Interval pivot = Interval(system.lower[j][j], bits) - inner_product(factor[j], factor[j]);
    if (certainly_less(abs(pivot), negligible)) return {std::nullopt, j};
    if (!certainly_positive(pivot) || !is_finite(pivot)) return {};
    const Interval root = sqrt(pivot).midpoint();
    defects[j] += square(pivot - square(root));
    parallel_for(size - j - 1, silent(execution), [&](std::size_t below) {
      const std::size_t i = j + 1 + below;
      const Interval rest = system.lower[i][j] - inner_product(factor[j], factor[i]);
      factor[i].push_back(rounded_quotient(rest, root, defects[i]));
    });
    factor[j].push_back(root);
    report_progress(execution, static_cast<double>(j + 1) / static_cast<double>(2 * size));
  }

  const Interval singular_value = least_singular_value(factor, bits, part_of(execution, 0.5, 1));
  const Interval eigenvalue = (square(singular_value) - sqrt(2 * sum_of_all(defects))).lower();
  if (!certainly_positive(singular_value) || !certainly_positive(eigenvalue)) return {};

  std::vector<Interval> x = substitute(factor, system.right_side);
  const Interval error = plus_minus(residual_norm(system, x) / eigenvalue);
  for (Interval& entry : x) entry += error;
  return {std::move(x), std::nullopt};
}

Cost linear_system_cost(double unknowns, double rows, Bits bits) {
  return {unknowns * unknowns * (unknowns / 3 + rows / 2 + 15) * operation_seconds(bits),
          unknowns * (unknowns + rows) * interval_bytes(bits)};
}

}  // namespace randlat::reference
