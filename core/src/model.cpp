#include "randlat/model.hpp"

#include <fmt/format.h>

#include <cmath>

#include "randlat/error.hpp"

namespace randlat {

Model::Model(Design design, IndexRule rule, IndexSet index_set, double mean,
             std::vector<std::complex<double>> coefficients)
    : design_(std::move(design)),
      rule_(std::move(rule)),
      index_set_(std::move(index_set)),
      mean_(mean),
      coefficients_(std::move(coefficients)) {
  if (coefficients_.size() != index_set_.pair_count()) {
    throw Error(fmt::format("there are {} coefficients for {} pairs of frequencies: they must agree",
                            coefficients_.size(), index_set_.pair_count()));
  }
  if (!std::isfinite(mean_)) throw Error("the mean of a model must be finite");
  for (std::size_t i = 0; i < coefficients_.size(); ++i) {
    if (!std::isfinite(coefficients_[i].real()) || !std::isfinite(coefficients_[i].imag())) {
      throw Error(fmt::format("the coefficient of pair {} must be finite", i + 1));
    }
    const std::size_t last = index_set_.pair(i).back().coordinate;
    if (last >= design_.space().dimension()) {
      throw Error(fmt::format("pair {} has an entry in coordinate {}, but the dimension is {}", i + 1,
                              last + 1, design_.space().dimension()));
    }
  }
}

}  // namespace randlat
