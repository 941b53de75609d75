#include "construction/ties.hpp"

#include <set>

namespace randlat::fast {

// In slots a common factor is a rotation. It takes the new coordinate to itself, or to an earlier one of the
// same weight; under e² the new weight does not affect the order, so it may be taken equal to any.
bool Symmetries::tie(std::size_t first, std::size_t second) {
  if (weight_classes_.empty()) weight_classes_ = factors_.weights().classes(factors_.weights().decreasing());
  using Coordinate = std::pair<std::size_t, std::uint32_t>;  // its slot and its weight's class
  const std::size_t period = order_.point_count();
  const std::uint32_t new_class = weight_classes_[factors_.z().size()];
  std::vector<Coordinate> earlier;
  std::set<Coordinate> images{{second, new_class}};
  for (const std::size_t j : factors_.active()) {
    const Coordinate& coordinate = earlier.emplace_back(order_.slot(factors_.z()[j]), weight_classes_[j]);
    if (coordinate.second == new_class || factors_.criterion() == Criterion::integration)
      images.insert(coordinate);
  }
  const auto rotated = [&](Coordinate added, std::size_t rotation) {
    std::vector<Coordinate> all = earlier;
    all.push_back(added);
    for (Coordinate& coordinate : all) coordinate.first = (coordinate.first + rotation) % period;
    std::ranges::sort(all);
    return all;
  };
  return std::ranges::any_of(images, [&](const Coordinate& image) {
    const std::size_t rotation = (image.first + period - first) % period;
    const bool sums_agree = (first + rotation * (earlier.size() + 1)) % period == second;
    return sums_agree && rotated({first, image.second}, rotation) == rotated({second, image.second}, 0);
  });
}

double tie_cap_bits(const Factors& factors, Residue modulus) {
  const Space& space = factors.weights().space();
  const auto fineness = [](const Rational& x) { return static_cast<double>(msb(denominator(x)) + 1); };
  const auto weight_bits = [&](std::size_t j) {
    const Power weight = space.squared_weight_as_power(j);
    return std::max({-factors.weights().rough(j).log2(), fineness(weight.factor), fineness(weight.base)});
  };
  double finest = weight_bits(factors.z().size());
  for (const std::size_t j : factors.active()) finest = std::max(finest, weight_bits(j));
  return 256 + 2 * space.alpha().convert_to<double>() * std::log2(static_cast<double>(modulus)) +
         fineness(space.alpha()) + 2 * finest;
}

}  // namespace randlat::fast
