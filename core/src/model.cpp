#include "randlat/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <utility>

#include "core/basis.hpp"
#include "core/fit_rule.hpp"
#include "core/guard.hpp"
#include "core/model_memo.hpp"
#include "core/point_positions.hpp"
#include "core/stop.hpp"
#include "randlat/error.hpp"

namespace randlat {
namespace {

/// A pair that stood twice would count twice in the variance. Cost: O(n), through a hash table of numbers.
void require_distinct_pairs(const IndexSet& frequencies) {
  const std::size_t size = std::bit_ceil(2 * frequencies.pair_count() + 2);
  std::vector<std::uint32_t> numbers(size);  // from 1
  for (std::size_t i = 0; i < frequencies.pair_count(); ++i) {
    check_stop_at(i);
    const FrequencyView h = frequencies.pair(i);
    std::uint64_t hash = 0;
    for (const auto [coordinate, value] : h) {
      hash = std::rotl(hash, 29) + (std::uint64_t{coordinate} << 32U) + static_cast<std::uint32_t>(value);
      hash *= 0x9E3779B97F4A7C15U;
    }
    std::size_t slot = hash >> static_cast<unsigned>(64 - std::countr_zero(size));
    for (; numbers[slot] != 0; slot = (slot + 1) & (size - 1)) {
      if (std::ranges::equal(h, frequencies.pair(numbers[slot] - 1))) {
        throw Error(
            fmt::format("pairs {} and {} are the same: a frequency may stand once", numbers[slot], i + 1));
      }
    }
    numbers[slot] = static_cast<std::uint32_t>(i + 1);
  }
}

void require_terms(const Model& model) {
  const Domain& domain = model.design().domain();
  for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
    bool met_fourier = false;
    for (const auto [coordinate, value] : model.index_set().pair(i)) {
      const bool is_fourier = domain.variable(coordinate).basis == Basis::fourier;
      if (value < 0 && !(is_fourier && met_fourier)) {
        throw Error(fmt::format(
            "term {} has {} in coordinate {}: a degree, and the first frequency, must be positive", i + 1,
            value, coordinate + 1));
      }
      met_fourier = met_fourier || is_fourier;
    }
    if (!met_fourier && model.coefficients()[i].imag() != 0)
      throw Error(fmt::format("term {} has no frequency, so its coefficient must be real", i + 1));
  }
}

/// T_k has the mean 1/(1 − k²) for an even k. All other basis functions but 1 have the mean 0.
long double mean_of_terms(const Model& model) {
  long double sum = 0;
  for (std::size_t i = 0; i < model.coefficients().size(); ++i) {
    long double term = model.coefficients()[i].real();
    for (const auto [coordinate, k] : model.index_set().pair(i)) {
      const bool counts =
          model.design().domain().variable(coordinate).basis == Basis::chebyshev && k % 2 == 0;
      term = counts ? term / (1 - static_cast<long double>(k) * k) : 0;
    }
    sum += term;
  }
  return sum;
}

double finite_double(long double x) {
  const auto rounded = static_cast<double>(x);
  if (!std::isfinite(rounded)) throw Error("the mean of a model must be finite, and so must its constant");
  return rounded;
}

}  // namespace

Model::Model(Design design, IndexRule rule, IndexSet index_set, double mean,
             std::vector<std::complex<double>> coefficients)
    : Model(std::move(design), implied_by(std::move(rule)), std::move(index_set), mean,
            std::move(coefficients)) {
  if (design_.domain().is_periodic()) return;
  guarded([&] {
    const long double of_terms = mean_of_terms(*this);
    constant_ = finite_double(mean - of_terms);
    mean_ = finite_double(constant_ + of_terms);
  });
}

Model::Model(Design design, FitRule rule, IndexSet index_set, double constant,
             std::vector<std::complex<double>> coefficients)
    : design_(std::move(design)),
      rule_(std::move(rule)),
      index_set_(std::move(index_set)),
      constant_(constant),
      mean_(constant),
      coefficients_(std::move(coefficients)) {
  if (rule_.estimator() == Estimator::kernel) throw Error("a kernel interpolant has values, and no terms");
  require_applicable(rule_, design_);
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
  guarded([&] {
    require_distinct_pairs(index_set_);
    if (design_.domain().is_periodic()) return;
    require_terms(*this);
    mean_ = finite_double(constant_ + mean_of_terms(*this));
  });
}

Model Model::interpolant(Design design, std::vector<double> values, double mean) {
  require_applicable(FitRule::kernel(), design);
  const Residue count = lattice_point_count(design);
  if (std::ssize(values) != count) {
    throw Error(
        fmt::format("an interpolant on {} points needs as many values, not {}", count, values.size()));
  }
  const auto is_finite = [](double x) { return std::isfinite(x); };
  if (!std::ranges::all_of(values, is_finite) || !is_finite(mean))
    throw Error("the values and the mean of an interpolant must be finite");
  return {std::move(design), std::move(values), mean};
}

Model::Model(Design design, std::vector<double> values, double mean)
    : design_(std::move(design)),
      rule_(FitRule::kernel()),
      constant_(mean),
      mean_(mean),
      values_(std::move(values)),
      memo_(std::make_shared<ModelMemo>()) {}

std::size_t Model::term_count() const {
  if (estimator() == Estimator::kernel) return 0;
  std::size_t count = index_set_.size();
  if (design_.domain().is_periodic()) return count;
  for (std::size_t i = 0; i < index_set_.pair_count(); ++i)
    count -= has_fourier_entry(design_.domain(), index_set_.pair(i)) ? 0U : 1U;
  return count;
}

void Model::record(const Diagnostics& diagnostics) {
  const auto require_at_most = [](std::size_t count, Residue most, std::string_view what) {
    if (std::cmp_less_equal(count, most)) return;
    throw Error(fmt::format("there are {} {}, and this model can have at most {}", count, what, most));
  };
  const Residue test_points = design_.test_points().count;
  require_at_most(diagnostics.left_out,
                  estimator() == Estimator::least_squares ? design_.point_count() - 1 : test_points,
                  "values left out");
  require_at_most(diagnostics.unmet_conditions, std::ssize(values_), "unmet conditions");
  if (const std::optional<ErrorEstimate>& error = diagnostics.error) {
    require_at_most(error->test_points, test_points, "test points in the error estimate");
    for (const double x : {error->l2_error, error->standard_error, error->relative_error}) {
      if (!(x >= 0)) throw Error("the figures of an error estimate must be numbers, and not negative");
    }
  }
  diagnostics_ = diagnostics;
}

}  // namespace randlat
