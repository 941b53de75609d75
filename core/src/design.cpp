#include "randlat/design.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/integer/mod_inverse.hpp>
#include <cmath>
#include <numeric>

#include "core/basis.hpp"
#include "core/design_points.hpp"
#include "core/fit_rule.hpp"
#include "core/guard.hpp"
#include "core/limits.hpp"
#include "core/point_positions.hpp"
#include "core/prime_power.hpp"
#include "core/stop.hpp"
#include "randlat/error.hpp"
#include "randlat/random_stream.hpp"

namespace randlat {
namespace {

void require_unit_shift(const std::vector<double>& shift) {
  guarded([&] {
    for (std::size_t j = 0; j < shift.size(); ++j) {
      const bool in_range = shift[j] >= 0 && shift[j] < 1;
      if (!in_range) throw Error(fmt::format("shift {} is {}: it must lie in [0, 1)", j + 1, shift[j]));
    }
  });
}

/// Whether a − b is a point k·z/N of the lattice, to within the rounding of two shifts.
bool differ_by_lattice_point(const Lattice& lattice, const std::vector<double>& a,
                             const std::vector<double>& b) {
  const Residue modulus = lattice.modulus();
  std::vector<Residue> residues;
  for (std::size_t j = 0; j < a.size(); ++j) {
    const double steps = (a[j] - b[j]) * static_cast<double>(modulus);
    if (std::abs(steps - std::round(steps)) > 0x1p-50 * static_cast<double>(modulus)) return false;
    residues.push_back((std::llround(steps) + modulus) % modulus);
  }
  // Each coordinate narrows the k that are left, k ≡ first mod step, by solving k·z_j ≡ residue_j for them.
  Residue first = 0;
  Residue step = 1;
  for (std::size_t j = 0; j < a.size(); ++j) {
    const Residue stride = step % modulus * lattice.z()[j] % modulus;
    const Residue gap = (residues[j] + modulus - first * lattice.z()[j] % modulus) % modulus;
    const Residue common = std::gcd(stride, modulus);
    if (gap % common != 0) return false;
    const Residue period = modulus / common;
    if (period == 1) continue;
    first += step * (gap / common * boost::integer::mod_inverse(stride / common, period) % period);
    step *= period;
  }
  return true;
}

void append_lattice_points(const Design& design, Residue first, Residue last, double* row) {
  const Residue modulus = design.lattice().modulus();
  const std::vector<Residue>& z = design.lattice().z();
  std::vector<Residue> residues(z.size());
  for (std::size_t j = 0; j < z.size(); ++j) residues[j] = first % modulus * z[j] % modulus;
  while (first < last) {
    const std::vector<double>& shift = design.shifts()[static_cast<std::size_t>(first / modulus)];
    for (const Residue end = std::min(last, (first / modulus + 1) * modulus); first < end; ++first) {
      check_stop_at(static_cast<std::size_t>(first) * z.size());
      for (std::size_t j = 0; j < z.size(); ++j) {
        row[j] = shifted_coordinate(residues[j], modulus, shift[j]);
        residues[j] += z[j] - (residues[j] + z[j] >= modulus ? modulus : 0);
      }
      if (!design.domain().is_default()) {
        for (std::size_t j = 0; j < z.size(); ++j) row[j] = sampled_at(design.domain().variable(j), row[j]);
      }
      row += z.size();
    }
  }
}

/// Placed before entry j of a test point.
RandomStream stream_at_test_point(const Design& design, Residue test_point, std::size_t j) {
  RandomStream stream(~design.test_points().seed, design.test_points().replicate);
  stream.skip(static_cast<std::uint64_t>(test_point) * design.space().dimension() + j);
  return stream;
}

/// first and last count the test points alone.
void append_test_points(const Design& design, Residue first, Residue last, double* row) {
  const std::size_t dimension = design.space().dimension();
  RandomStream stream = stream_at_test_point(design, first, 0);
  for (Residue i = first; i < last; ++i) {
    check_stop_at(static_cast<std::size_t>(i));
    for (std::size_t j = 0; j < dimension; ++j) *row++ = within(design.domain().variable(j), stream.unit());
  }
}

}  // namespace

Design::Design(Space space, Lattice lattice, std::vector<double> shift, std::optional<Recipe> recipe)
    : space_(std::move(space)), lattice_(std::move(lattice)), recipe_(std::move(recipe)) {
  if (lattice_.dimension() != space_.dimension() || shift.size() != space_.dimension()) {
    throw Error(fmt::format("the space has {} coordinates, z has {} and the shift {}: they must agree",
                            space_.dimension(), lattice_.dimension(), shift.size()));
  }
  require_unit_shift(shift);
  shifts_.push_back(std::move(shift));
  if (!recipe_) return;
  recipe_->shifts = 1;
  require_embedding(recipe_->points, recipe_->selection);
  const Residue most = recipe_->points.max_points();
  const Residue least = recipe_->points.is_random() ? (most + 1) / 2 + 1 : most;
  if (lattice_.modulus() < least || lattice_.modulus() > most) {
    throw Error(fmt::format("the modulus is {}, but the recorded number of points allows only {} to {}",
                            lattice_.modulus(), least, most));
  }
}

Residue Design::max_points() const { return recipe_ ? recipe_->points.max_points() : lattice_.modulus(); }

Residue Design::point_count() const { return std::ssize(shifts_) * lattice_.modulus() + test_points_.count; }

Design Design::on(Domain domain) const {
  if (domain.length().value_or(space_.dimension()) != space_.dimension()) {
    throw Error(fmt::format("the domain has {} ranges, but the dimension is {}: they must agree",
                            *domain.length(), space_.dimension()));
  }
  Design result = *this;
  result.domain_ = std::move(domain);
  result.require_fit_rule();
  return result;
}

Design Design::with_shifts(std::vector<std::vector<double>> shifts) const {
  limits::require_shifts(shifts.size(), lattice_.modulus());
  for (std::size_t s = 0; s < shifts.size(); ++s) {
    if (shifts[s].size() != space_.dimension()) {
      throw Error(fmt::format("shift {} of {} has {} coordinates, but the dimension is {}", s + 1,
                              shifts.size(), shifts[s].size(), space_.dimension()));
    }
    require_unit_shift(shifts[s]);
    for (std::size_t t = 0; t < s; ++t) {
      if (guarded([&] { return differ_by_lattice_point(lattice_, shifts[s], shifts[t]); })) {
        throw Error(fmt::format(
            "shifts {} and {} differ by a point of the lattice, so they give the same points", t + 1, s + 1));
      }
    }
  }
  Design result = *this;
  result.shifts_ = std::move(shifts);
  if (result.recipe_) result.recipe_->shifts = result.shifts_.size();
  result.require_fit_rule();
  return result;
}

Design Design::with_test_points(const TestPoints& test_points) const {
  if (test_points.count < 0 || test_points.count == 1 || test_points.count > limits::max_test_points) {
    throw Error(
        fmt::format("there are {} test points: give 0, or from 2, which a standard error needs, to {}",
                    test_points.count, limits::max_test_points));
  }
  Design result = *this;
  result.test_points_ = test_points.count == 0 ? TestPoints{} : test_points;
  return result;
}

Design Design::fitted_by(std::optional<FitRule> rule) const {
  Design result = *this;
  result.fit_rule_ = std::move(rule);
  result.require_fit_rule();
  return result;
}

void Design::require_fit_rule() const {
  if (fit_rule_) require_applicable(*fit_rule_, *this);
}

double coordinate_of(const Design& design, Residue index, std::size_t j) {
  const Variable& variable = design.domain().variable(j);
  if (const Residue test_point = index - lattice_point_count(design); test_point >= 0)
    return within(variable, stream_at_test_point(design, test_point, j).unit());
  const Residue modulus = design.lattice().modulus();
  const double shift = design.shifts()[static_cast<std::size_t>(index / modulus)][j];
  return sampled_at(variable,
                    shifted_coordinate(index % modulus * design.lattice().z()[j] % modulus, modulus, shift));
}

std::vector<double> points(const Design& design, Residue first, Residue last) {
  return guarded([&] {
    if (first < 0 || first > last || last > design.point_count()) {
      throw Error(
          fmt::format("the range {}:{} must lie within 0:{}, in order", first, last, design.point_count()));
    }
    const std::size_t dimension = design.space().dimension();
    const std::size_t count = static_cast<std::size_t>(last - first) * dimension;
    limits::require_memory(8 * static_cast<double>(count), "holding these points", "take a shorter range");
    std::vector<double> result(count);
    const Residue on_lattice = lattice_point_count(design);
    const Residue middle = std::clamp(on_lattice, first, last);
    append_lattice_points(design, first, middle, result.data());
    if (middle < last) {
      append_test_points(design, middle - on_lattice, last - on_lattice,
                         result.data() + static_cast<std::size_t>(middle - first) * dimension);
    }
    return result;
  });
}

}  // namespace randlat
