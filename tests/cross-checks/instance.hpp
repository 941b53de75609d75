#pragma once

// Random instances that lean to the edges, and properties over them.

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <string>
#include <vector>

#include "randlat/design.hpp"
#include "randlat/index_set.hpp"
#include "randlat/test_function.hpp"

namespace randlat::testing {

/// Every field is valid whatever the others are, so shrinking one keeps the instance valid.
struct Instance {
  struct Coordinate {
    std::string weight;
    /// Reduced to 1 … N−1.
    Residue z = 0;
  };

  std::string alpha;
  std::vector<Coordinate> coordinates;
  /// If not empty, it replaces the weights of the coordinates.
  std::string weight_rule;
  bool weights_are_squared = false;
  /// If set, z is 1, a, a², … for the first coordinate's a. Such vectors have ties that no rule explains.
  bool z_is_geometric = false;
  /// At least 2.
  Residue size = 2;
  /// Empty for greedy.
  std::string tau;
  Criterion criterion = Criterion::approximation;
  bool has_random_modulus = false;
  /// `paper`, `distinct` or a number.
  std::string index_rule;
  TestFunction function = TestFunction::f1;
  std::uint64_t seed = 0;

  std::size_t dimension() const { return coordinates.size(); }
  Space space() const;
  Selection selection() const;
  /// With M = size, or N = the first prime from size on.
  Recipe recipe() const;
  /// Any z at all, for N = size, and for the first prime from there on.
  Lattice lattice() const;
  Lattice prime_lattice() const;
  /// `lattice()` with a shift from the seed.
  Design design() const;
  /// The index rule; `distinct` in its place where it would give more pairs than this.
  IndexRule rule(std::size_t most_pairs) const;
  /// Numbers from the seed and `salt`: noise, noise on a large mean, a spike, or sizes far apart.
  std::vector<double> values(std::size_t count, std::uint64_t salt = 0) const;
};

/// As options of the tool.
std::ostream& operator<<(std::ostream& out, const Instance& instance);

struct Range {
  Residue least_points = 2;
  Residue most_points = 300;
  std::size_t least_dimension = 1;
  std::size_t most_dimension = 6;
  /// Whether to admit α up to 64 and weights down to 1e−300, which need thousands of bits.
  bool is_extreme = false;
};

/// Fails by throwing.
using Property = std::function<void(const Instance&)>;

/// Tries cases × effort() instances, from a seed that depends on the test's name and the effort alone.
/// Describes the failing one after shrinking it; empty if none fails.
std::string find_counterexample(int cases, const Range& range, const Property& property);

/// The test fails if there is a counterexample.
void check_property(int cases, const Range& range, const Property& property);

}  // namespace randlat::testing
