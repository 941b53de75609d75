#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "numbers/fft/real_dft.hpp"
#include "randlat/execution.hpp"
#include "randlat/model.hpp"

namespace randlat::fast {

/// The matrix A of a least-squares problem on a lattice, up to an orthogonal change of its rows.
///
/// Its columns are the constant and the terms' real functions, orthonormal in the lattice's coordinates, and
/// ‖Ax‖² is the mean square over the points that have a value. On one shift a wave h·z ≡ r is a combination
/// of cas(2πkr/N) and cas(−2πkr/N), with cas = cos + sin, so in Hartley's basis A is sparse. A shift that has
/// all its values keeps its rows in that basis; any other takes one transform to reach its points.
class TermMatrix {
 public:
  /// `values` has S·N entries, of which those that are NaN mark the rows to leave out. Refuses work that is
  /// past the limits.
  TermMatrix(const Design& design, const IndexSet& terms, std::span<const double> values, int threads);

  std::size_t columns() const { return ends_.size(); }

  /// The b for which ‖Ax − b‖ is to be least. Reads the values of the rows that are kept.
  std::vector<double> right_side(std::span<const double> values) const;
  std::vector<double> times(std::span<const double> x) const;
  std::vector<double> transposed_times(std::span<const double> y) const;
  /// Adds the upper triangle of AᵀA to a square array that is stored column after column.
  void add_gram(double* gram, const Execution& execution) const;

  /// Estimates for one core: of one product either way, and of `add_gram`.
  double product_seconds() const;
  double gram_seconds() const;

  /// The first column of a term. One with a frequency has a second, for the imaginary part.
  std::size_t column_of(std::size_t term) const { return terms_[term].column; }
  /// The coefficients, as a Model takes them, of the combination x of the columns. The constant is x_0.
  std::vector<Complex> coefficients(std::span<const double> x) const;

 private:
  struct Term {
    std::size_t column;
    bool has_frequency;
    double coefficient_of_column;
  };

  struct Shift {
    std::vector<double> entries;  // beside `slots_`
    std::vector<bool> kept;       // empty if all are
    std::size_t first_row = 0;
  };

  void add_columns(const Design& design, const IndexSet& terms);
  std::size_t begin_of(std::size_t column) const { return column == 0 ? 0 : ends_[column - 1]; }
  /// Adds the products of the first columns with a vector that has an entry for each slot.
  void add_products(const Shift& shift, const double* by_slot, std::span<double> sums) const;

  std::size_t modulus_;
  int threads_;
  std::size_t rows_ = 0;
  std::size_t incomplete_shifts_ = 0;
  double kept_count_ = 0;
  std::vector<Term> terms_;
  std::vector<Shift> shifts_;
  std::vector<std::uint32_t> residues_;  // of the slots: those that some wave has, as they first occur
  std::vector<std::uint32_t> slots_;     // of the entries, column after column
  std::vector<std::size_t> ends_;        // of the columns
  std::optional<RealDft> dft_;
};

}  // namespace randlat::fast
