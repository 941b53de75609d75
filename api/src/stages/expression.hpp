#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "api/user_function.hpp"

namespace randlat::api {

/// A user's formula in x1 … xd and the names of the inputs, evaluated in doubles.
class Expression final : public UserFunction {
 public:
  /// Throws unless `text` is one formula in the first `dimension` variables.
  Expression(std::string text, std::size_t dimension, Domain domain = {});

  std::vector<double> sample(const Design& design, const Execution& execution) const override;
  std::vector<double> at(std::span<const double> points) const override;
  std::size_t block_size() const override;
  std::optional<std::size_t> jump(double gap) const override;

 private:
  class Evaluator;
  friend double constant_value(const std::string& text);

  std::string text_;
  std::size_t dimension_;
  Domain domain_;
  /// The words that stand for inputs, with their coordinates.
  std::map<std::string, std::size_t> variables_;
  /// Those that occur, from 0.
  std::vector<std::size_t> coordinates_;
};

/// The value of a formula without variables. Throws unless it is finite.
double constant_value(const std::string& text);

}  // namespace randlat::api
