#include "cross-checks/conditioning.hpp"

#include <cmath>
#include <complex>
#include <numbers>
#include <numeric>
#include <vector>

#include "core/basis.hpp"

namespace randlat::testing {
namespace {

using LongVector = std::vector<long double>;

long double long_product(const LongVector& a, const LongVector& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0L);
}

std::complex<long double> orthonormal_term(const Design& design, FrequencyView term, Residue position) {
  const Residue modulus = design.lattice().modulus();
  const std::vector<double>& shift = design.shifts()[static_cast<std::size_t>(position / modulus)];
  std::complex<long double> value =
      has_fourier_entry(design.domain(), term) ? std::numbers::sqrt2_v<long double> : 1;
  for (const auto [j, h] : term) {
    const auto steps = static_cast<long double>(position * design.lattice().z()[j] * h % modulus);
    const long double turns =
        steps / static_cast<long double>(modulus) + h * static_cast<long double>(shift[j]);
    const std::complex<long double> wave = std::polar(1.0L, 2 * std::numbers::pi_v<long double> * turns);
    value *= design.domain().variable(j).basis == Basis::fourier
                 ? wave
                 : std::numbers::sqrt2_v<long double> * wave.real();
  }
  return value;
}

std::vector<LongVector> dense_columns(const Design& design, const IndexSet& terms,
                                      std::span<const double> values) {
  std::vector<Residue> rows;
  for (Residue position = 0; position < design.point_count() - design.test_points().count; ++position) {
    if (!std::isnan(values[static_cast<std::size_t>(position)])) rows.push_back(position);
  }
  const long double root = std::sqrt(static_cast<long double>(rows.size()));
  std::vector<LongVector> columns{LongVector(rows.size(), 1 / root)};
  for (std::size_t i = 0; i < terms.pair_count(); ++i) {
    LongVector real;
    LongVector imaginary;
    for (const Residue position : rows) {
      const std::complex<long double> value = orthonormal_term(design, terms.pair(i), position) / root;
      real.push_back(value.real());
      imaginary.push_back(value.imag());
    }
    columns.push_back(real);
    if (has_fourier_entry(design.domain(), terms.pair(i))) columns.push_back(imaginary);
  }
  return columns;
}

}  // namespace

// Gram and Schmidt's steps turn A into Q and the identity into R⁻¹, whose norm is between 1/σ and √n/σ.
Conditioning::Conditioning(const Design& design, const IndexSet& terms, std::span<const double> values) {
  std::vector<LongVector> columns = dense_columns(design, terms, values);
  const std::size_t count = columns.size();
  if (count > columns.front().size()) return;
  long double squares = 0;
  for (const LongVector& column : columns) squares += long_product(column, column);
  norm = static_cast<double>(std::sqrt(squares));

  std::vector inverse(count, LongVector(count));
  long double inverse_squares = 0;
  for (std::size_t c = 0; c < count; ++c) {
    inverse[c][c] = 1;
    for (std::size_t before = 0; before < c; ++before) {
      const long double part = long_product(columns[before], columns[c]);
      for (std::size_t row = 0; row < columns[c].size(); ++row)
        columns[c][row] -= part * columns[before][row];
      for (std::size_t row = 0; row <= before; ++row) inverse[c][row] -= part * inverse[before][row];
    }
    const long double length = std::sqrt(long_product(columns[c], columns[c]));
    if (length < 1e-17L) return;
    for (long double& entry : columns[c]) entry /= length;
    for (long double& entry : inverse[c]) entry /= length;
    inverse_squares += long_product(inverse[c], inverse[c]);
  }
  least_from = static_cast<double>(1 / std::sqrt(inverse_squares));
  least_to = least_from * std::sqrt(static_cast<double>(count));
}

}  // namespace randlat::testing
