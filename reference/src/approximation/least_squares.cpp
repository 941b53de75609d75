// Least squares by its normal equations, at the exact points of the lattice.

#include "approximation/least_squares.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "approximation/basis.hpp"
#include "approximation/values.hpp"
#include "core/basis.hpp"
#include "core/guard.hpp"
#include "numbers/blocks.hpp"
#include "numbers/linear_system.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

/// A pivot of the normal equations is the squared distance of a column from the span of those before it.
constexpr long dependent_pivot_exponent = -128;

/// Where the real functions of each term start, and then their number. The constant is function 0.
std::vector<std::size_t> first_functions(const Domain& domain, const IndexSet& terms) {
  std::vector<std::size_t> first{1};
  for (std::size_t i = 0; i < terms.pair_count(); ++i)
    first.push_back(first.back() + (has_fourier_entry(domain, terms.pair(i)) ? 2 : 1));
  return first;
}

/// 1, and for each term B, or else the real and the imaginary part of e^{2πi h·u}·B.
std::vector<std::vector<Interval>> function_columns(const Design& design, const IndexSet& terms,
                                                    const std::vector<std::size_t>& first,
                                                    std::span<const std::size_t> rows, Bits bits,
                                                    const Execution& execution) {
  std::vector columns(first.back(), std::vector(rows.size(), Interval(1, bits)));
  parallel_for(rows.size(), execution, [&](std::size_t row) {
    TermValues at(design.domain(), lattice_point(design, rows[row]), TermValues::Coordinates::lattice, bits);
    for (std::size_t i = 0; i < terms.pair_count(); ++i) {
      Complex value = at(terms.pair(i));
      columns[first[i]][row] = std::move(value.re);
      if (first[i + 1] - first[i] == 2) columns[first[i] + 1][row] = std::move(value.im);
    }
  });
  return columns;
}

}  // namespace

Bits least_squares_bits(int digits) { return std::max(bits_for(digits), -dependent_pivot_exponent) + 60; }

void require_feasible_least_squares(double functions, double points, std::size_t dimension, Bits bits) {
  Cost cost = linear_system_cost(functions, points, bits);
  cost.seconds += points * (40 * functions + 10 * static_cast<double>(dimension)) * operation_seconds(bits);
  require_work("least squares in intervals", cost, {}, "take fewer points or terms, or the fast engine");
}

std::optional<Spectrum> least_squares_spectrum(const Design& design, const IndexSet& terms,
                                               std::span<const std::size_t> rows,
                                               std::span<const Interval> values, Bits bits,
                                               const Execution& execution) {
  const std::vector<std::size_t> first = first_functions(design.domain(), terms);
  if (first.back() > rows.size()) {
    throw Error(
        fmt::format("the terms are dependent, as they span {} functions and only {} points of the lattice "
                    "have values: take fewer terms or more points",
                    first.back(), rows.size()));
  }
  const auto functions = static_cast<double>(first.back());
  const auto points = static_cast<double>(rows.size());
  require_feasible_least_squares(functions, points, design.space().dimension(), bits);

  Stages stages(execution, points / 2 + functions / 3);
  const SymmetricSystem system = normal_equations(
      function_columns(design, terms, first, rows, bits, silent(execution)), values, stages.next(points / 2));
  const Solution solution = solve_positive_definite(
      system, bits, ldexp(Interval(rows.size(), 64), dependent_pivot_exponent), stages.next(functions / 3));
  if (solution.negligible_pivot) {
    throw Error(fmt::format(
        "the terms are dependent on these points, from term {} of {} on: take fewer terms, more points or "
        "another lattice",
        std::ranges::upper_bound(first, *solution.negligible_pivot) - first.begin(), terms.pair_count()));
  }
  if (!solution.x) return std::nullopt;

  // a·Re w + b·Im w = 2·Re(c·w) for c = (a − ib)/2.
  const std::vector<Interval>& x = *solution.x;
  Spectrum spectrum{x.front(), {}};
  spectrum.pairs.reserve(terms.pair_count());
  for (std::size_t i = 0; i < terms.pair_count(); ++i) {
    const Interval& a = x[first[i]];
    spectrum.pairs.push_back(first[i + 1] - first[i] == 2 ? Complex{a / 2, -x[first[i] + 1] / 2}
                                                          : Complex{a, {}});
  }
  return spectrum;
}

Spectrum certified_least_squares(const Design& design, std::span<const double> values, const IndexSet& terms,
                                 int digits, const Execution& execution) {
  std::vector<std::size_t> rows;
  std::vector<Interval> kept;
  for (std::size_t i = 0; i < lattice_size(design); ++i) {
    check_stop_at(i);
    if (std::isnan(values[i])) continue;
    rows.push_back(i);
    kept.emplace_back(values[i], 53);
  }
  std::optional<Spectrum> spectrum;
  raise_precision(least_squares_bits(digits), "a coefficient", [&](Bits bits) {
    spectrum = least_squares_spectrum(design, terms, rows, kept, bits, execution);
    return spectrum && has_digits(*spectrum, digits, largest_magnitude(kept));
  });
  return std::move(*spectrum);
}

Coefficients least_squares(const Design& design, std::span<const double> values, const IndexSet& terms,
                           int digits, const Execution& execution) {
  return guarded([&] {
    require_values(design, values, Estimator::least_squares);
    // A model checks that these are terms of its domain.
    const Model checked(design, FitRule::least_squares(), terms, 0,
                        std::vector<std::complex<double>>(terms.pair_count()));
    const Spectrum spectrum = certified_least_squares(design, values, checked.index_set(), digits, execution);
    Coefficients result{{spectrum.mean, digits}, {}};
    result.pairs.reserve(spectrum.pairs.size());
    for (const Complex& c : spectrum.pairs) result.pairs.push_back({{c.re, digits}, {c.im, digits}});
    return result;
  });
}

}  // namespace randlat::reference
