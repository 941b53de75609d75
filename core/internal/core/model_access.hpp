#pragma once

#include <utility>
#include <vector>

#include "randlat/model.hpp"

namespace randlat {
namespace detail {

/// What only the engines and the reader of files may say of a model, since nothing can check it cheaply.
struct ModelAccess {
  /// The kernel interpolant of S·N finite values, whose mean an engine has found. It has no terms.
  static Model interpolant(Design design, std::vector<double> values, double mean) {
    return Model::interpolant(std::move(design), std::move(values), mean);
  }

  static void record(Model& model, const Diagnostics& diagnostics) { model.record(diagnostics); }
};

}  // namespace detail

using detail::ModelAccess;

}  // namespace randlat
