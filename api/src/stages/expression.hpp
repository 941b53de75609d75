#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "randlat/design.hpp"
#include "randlat/execution.hpp"

namespace randlat::api {

/// A user's formula in x1 … xd, evaluated in doubles.
class Expression {
 public:
  /// Throws unless `text` is one formula in the first `dimension` variables.
  Expression(std::string text, std::size_t dimension);

  /// The values at points that are given row after row. Throws if one is not finite.
  std::vector<double> at(std::span<const double> points) const;
  /// The values at the design's points.
  std::vector<double> sample(const Design& design, const Execution& execution) const;

  /// A coordinate in which the function differs by more than `gap` between the faces 0 and 1 of the cube,
  /// if a few trial points show one.
  std::optional<std::size_t> jump(double gap) const;

  /// How many points to hold at once.
  std::size_t block_size() const;

 private:
  class Evaluator;

  std::string text_;
  std::size_t dimension_;
  /// Those that occur, from 0.
  std::vector<std::size_t> coordinates_;
};

}  // namespace randlat::api
