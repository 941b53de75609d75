#include "randlat/point_order.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

#include "core/basis.hpp"
#include "core/design_points.hpp"
#include "core/guard.hpp"
#include "core/limits.hpp"
#include "core/point_positions.hpp"
#include "core/stop.hpp"
#include "randlat/error.hpp"

namespace randlat {

PointPositions::PointPositions(Residue modulus, PointOrder order) : modulus_(modulus), base_(modulus) {
  limits::require_point_count(modulus, "the number of points");
  if (order == PointOrder::natural) return;
  for (Residue p = 2; p * p <= modulus && base_ == modulus; ++p) {
    if (modulus % p == 0) base_ = p;
  }
  Residue power = base_;
  while (power < modulus) power *= base_;
  if (power != modulus) {
    throw Error(fmt::format("the radical-inverse order needs a power of a prime, such as 2^10, and N is {}",
                            modulus));
  }
}

Residue PointPositions::operator()(Residue position) const {
  Residue k = 0;
  for (Residue power = 1; power < modulus_; power *= base_, position /= base_)
    k = k * base_ + position % base_;
  return k;
}

std::vector<double> points(const Design& design, Residue first, Residue last, PointOrder order) {
  return guarded([&] {
    const Residue modulus = design.lattice().modulus();
    const PointPositions k_at(modulus, order);
    std::vector<double> result = points(design, first, last);  // checks the range and the memory
    if (order == PointOrder::natural) return result;
    const std::vector<Residue>& z = design.lattice().z();
    double* row = result.data();
    for (Residue position = first; position < std::min(last, lattice_point_count(design)); ++position) {
      check_stop_at(static_cast<std::size_t>(position));
      const Residue k = k_at(position % modulus);
      const std::vector<double>& shift = design.shifts()[static_cast<std::size_t>(position / modulus)];
      for (std::size_t j = 0; j < z.size(); ++j)
        *row++ = sampled_at(design.domain().variable(j),
                            shifted_coordinate(k * z[j] % modulus, modulus, shift[j]));
    }
    return result;
  });
}

std::vector<double> in_natural_order(std::span<const double> values, PointOrder order) {
  return guarded([&] {
    const PointPositions k_at(std::ssize(values), order);
    std::vector<double> ordered(values.size());
    for (std::size_t position = 0; position < values.size(); ++position)
      ordered[static_cast<std::size_t>(k_at(static_cast<Residue>(position)))] = values[position];
    return ordered;
  });
}

std::vector<double> in_natural_order(const Design& design, std::span<const double> values, PointOrder order) {
  return guarded([&] {
    if (std::ssize(values) != design.point_count()) {
      throw Error(fmt::format("there are {} values, and the design has {} points", values.size(),
                              design.point_count()));
    }
    const DesignPositions point_at(design, order);
    std::vector<double> ordered(values.size());
    for (std::size_t position = 0; position < values.size(); ++position)
      ordered[static_cast<std::size_t>(point_at(static_cast<Residue>(position)))] = values[position];
    return ordered;
  });
}

}  // namespace randlat
