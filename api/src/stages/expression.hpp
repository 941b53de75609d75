#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "api/user_function.hpp"

namespace randlat::api {

/// A user's formula in x1 … xd, evaluated in doubles.
class Expression final : public UserFunction {
 public:
  /// Throws unless `text` is one formula in the first `dimension` variables.
  Expression(std::string text, std::size_t dimension);

  std::vector<double> sample(const Design& design, const Execution& execution) const override;
  std::vector<double> at(std::span<const double> points) const override;
  std::size_t block_size() const override;
  std::optional<std::size_t> jump(double gap) const override;

 private:
  class Evaluator;

  std::string text_;
  std::size_t dimension_;
  /// Those that occur, from 0.
  std::vector<std::size_t> coordinates_;
};

}  // namespace randlat::api
