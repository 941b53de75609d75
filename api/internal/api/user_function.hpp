#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "randlat/design.hpp"
#include "randlat/execution.hpp"

namespace randlat::api {

/// A function that `approx` samples: a formula, or a door's own. All its values are finite, or it throws;
/// only a door's own may give NaN for a failed run, where its request allows that.
class UserFunction {
 public:
  virtual ~UserFunction() = default;

  /// The values at the design's points.
  virtual std::vector<double> sample(const Design& design, const Execution& execution) const = 0;
  /// The values at points that are given row after row, at most block_size() of them.
  virtual std::vector<double> at(std::span<const double> points) const = 0;
  virtual std::size_t block_size() const = 0;

  /// A coordinate in which the function differs by more than `gap` between opposite faces of the box, if
  /// a few trial points show one and its basis is fourier. A function whose values are costly does not try.
  virtual std::optional<std::size_t> jump(double /*gap*/) const { return std::nullopt; }
};

}  // namespace randlat::api
