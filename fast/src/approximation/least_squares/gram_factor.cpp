#include "approximation/least_squares/gram_factor.hpp"

#include "core/work.hpp"
#include "fast/numbers/chunks.hpp"
#include "numbers/dense.hpp"

namespace randlat::fast {
namespace {

/// UᵀU in place of the upper triangle, tile by tile, so that threads share it and a stop can end it. Returns
/// whether all pivots were positive.
bool factor_in_tiles(Eigen::Map<Eigen::MatrixXd> gram, const Execution& execution) {
  constexpr Eigen::Index tile = 96;
  const Eigen::Index size = gram.cols();
  for (Eigen::Index done = 0; done < size; done += tile) {
    report_progress(execution, static_cast<double>(done) / static_cast<double>(size));
    const Eigen::Index height = std::min(tile, size - done);
    const auto updated = [&](Eigen::Index first, Eigen::Index width) {
      Eigen::MatrixXd block = gram.block(done, first, height, width);
      block.noalias() -= gram.block(0, done, done, height).transpose() * gram.block(0, first, done, width);
      return block;
    };
    const Eigen::LLT<Eigen::MatrixXd> corner(updated(done, height).transpose());
    if (corner.info() != Eigen::Success) return false;
    gram.block(done, done, height, height) = corner.matrixLLT().transpose();
    for_chunks(static_cast<std::size_t>(size - done - height), tile, thread_count(execution),
               [&](std::size_t from, std::size_t to) {
                 const Eigen::Index first = done + height + static_cast<Eigen::Index>(from);
                 Eigen::MatrixXd block = updated(first, static_cast<Eigen::Index>(to - from));
                 corner.matrixL().solveInPlace(block);
                 gram.block(done, first, height, block.cols()) = block;
               });
  }
  return true;
}

}  // namespace

GramFactor::GramFactor(const TermMatrix& matrix, const Execution& execution) : size_(matrix.columns()) {
  require_work("least squares on terms that the points hardly tell apart",
               {seconds_for(matrix), 8 * static_cast<double>(size_ * size_), thread_count(execution)}, {},
               "use a smaller threshold T, or the index set adaptive");
  upper_ = Buffer<double>(size_ * size_);
  const auto size = static_cast<Eigen::Index>(size_);
  // ε must exceed the rounding errors. A further try is rare, and reports no progress.
  const Execution silent{execution.threads};
  const Execution* watched = &execution;
  for (int exponent = -42;; exponent += 6, watched = &silent) {
    for (std::size_t column = 0; column < size_; ++column) {
      check_stop();
      std::fill_n(&upper_[column * size_], size_, 0);
      upper_[column * size_ + column] = std::ldexp(1.0, exponent);
    }
    matrix.add_gram(upper_.data(), part_of(*watched, 0, 0.5));
    if (factor_in_tiles({upper_.data(), size, size}, part_of(*watched, 0.5, 1))) return;
  }
}

double GramFactor::seconds_for(const TermMatrix& matrix) {
  const auto size = static_cast<double>(matrix.columns());
  return matrix.gram_seconds() + (5e-11 * size + 2e-8) * size * size;
}

void GramFactor::solve(std::span<double> x) const {
  const auto size = static_cast<Eigen::Index>(size_);
  const Eigen::Map<const Eigen::MatrixXd> upper(upper_.data(), size, size);
  Eigen::Map<Eigen::VectorXd> vector(x.data(), size);
  upper.transpose().triangularView<Eigen::Lower>().solveInPlace(vector);
  upper.triangularView<Eigen::Upper>().solveInPlace(vector);
}

}  // namespace randlat::fast
