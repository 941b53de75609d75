#pragma once

#include <functional>
#include <vector>

#include "approximation/frequency_order.hpp"

namespace randlat::fast {

/// Receives a pair ±h, and returns whether to go on.
using PairVisitor = std::function<bool(FrequencyView)>;

/// Of the frequencies with a key up to a bound: for sizing, not exact at the boundary.
struct Census {
  double pairs = 0;
  double entries = 0;  // of the pairs
  double shape_bytes = 0;
};
/// Stops once there are more than `most_pairs`. Cost: less than their number.
Census census(const Levels& levels, double key, double most_pairs);

/// Frequencies up to their signs. A shape with k entries stands for 2^{k−1} pairs.
class Shapes {
 public:
  /// Collects the admitted shapes until they stand for more than `most_pairs`, and sorts them by r.
  /// Cost: O(n log n) for n shapes.
  Shapes(Levels& levels, const Admission& admission, double most_pairs);

  /// Whether all that are admitted were collected.
  bool complete() const { return complete_; }
  /// The shape of the pair with that number, from 1, in the order of r.
  Keyed shape_of_pair(double number) const;

  /// Visits the pairs by increasing r, and at equal r by ascending (h_1, h_2, …). Returns whether to go on.
  /// It is for the visitor to check for a stop.
  bool visit_pairs(const PairVisitor& visit) const;

 private:
  struct Shape {
    double key;
    std::uint64_t offset : 47;
    std::uint64_t size : 16;
    std::uint64_t starts_level : 1;
  };
  using Range = std::span<const Shape>;

  Keyed keyed(const Shape& shape) const {
    return {std::span(entries_).subspan(shape.offset, shape.size), shape.key};
  }
  void collect(const Levels& levels, const Admission& admission, std::size_t first_rank, double cost,
               std::vector<FrequencyEntry>& path);
  void add(FrequencyView path, double key);
  void sort(Levels& levels);
  void sort_level(std::span<Shape> level);
  bool visit_signs(Range shapes, std::vector<FrequencyEntry>& h, const PairVisitor& visit) const;

  std::vector<Shape> shapes_;
  std::vector<FrequencyEntry> entries_;
  double pairs_left_;
  bool complete_ = true;
};

}  // namespace randlat::fast
