#pragma once

// A design's points one by one, counted through its shifts and its test points.

#include <cstddef>

#include "core/point_positions.hpp"

namespace randlat {

/// Entry j of points(design, index, index + 1), to the bit. Cost: O(1).
double coordinate_of(const Design& design, Residue index, std::size_t j);

/// Which point stands at each position of an order. It is its own inverse.
class DesignPositions {
 public:
  DesignPositions(const Design& design, PointOrder order)
      : modulus_(design.lattice().modulus()),
        on_lattice_(lattice_point_count(design)),
        k_at_(modulus_, order) {}

  Residue operator()(Residue position) const {
    const Residue within_shift = position % modulus_;
    return position < on_lattice_ ? position - within_shift + k_at_(within_shift) : position;
  }

 private:
  Residue modulus_;
  Residue on_lattice_;
  PointPositions k_at_;
};

}  // namespace randlat
