#pragma once

#include <cstddef>
#include <span>

#include "fast/construction/correlation.hpp"

namespace randlat::fast {

/// Every P-th entry of the spectra of length n = P·n′ of some digits. These are the twisted transforms, of
/// length n′, of the folded digits y_j = Σ_r x_{j+rn′}·ρ^r, where ρ is one of the P roots of ρ^P = i.
class Piece {
 public:
  /// For sequences of length `period` with `count` digits each. The signals of both follow each other.
  Piece(const Transform& transform, std::size_t pieces, std::size_t period, std::size_t count,
        Complex* signals, int threads)
      : transform_(transform),
        pieces_(pieces),
        period_(period),
        count_(count),
        signals_(signals),
        threads_(threads) {}

  static Transform::Shape shape_for(std::size_t period, std::size_t pieces);
  /// How far apart the signals lie.
  static std::size_t stride(const Transform::Shape& shape) { return (shape.signal_size() + 3) / 4 * 4 + 36; }
  /// The relative error in the 2-norm of all pieces together, either way.
  static double error(const Transform::Shape& shape, std::size_t pieces);

  /// Takes the digits of the first or the second sequence through the columns. Adds this piece's share to
  /// their squared 2-norms.
  void forward(const Correlator::Cutter& cutter, std::size_t sequence, std::span<double> squares) const;
  /// Takes the rows there and back. The planes take the place of the first sequence's digits.
  void multiply(double radix) const;
  /// Takes a plane back through the columns. Returns the share of its squared 2-norm.
  double backward(std::size_t plane) const;
  /// Adds the share of the cyclic correlation to `sums`, or starts them. Unless `quantum` is 0, rounds them
  /// to its multiples, and returns the furthest that this moved one.
  double unfold(std::size_t plane, bool is_first, double quantum, double* sums) const;

 private:
  Complex* signal(std::size_t index) const { return signals_ + index * stride(transform_.shape()); }

  const Transform& transform_;
  std::size_t pieces_;
  std::size_t period_;
  std::size_t count_;
  Complex* signals_;
  int threads_;
};

}  // namespace randlat::fast
