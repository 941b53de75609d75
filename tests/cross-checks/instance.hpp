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
  /// Empty for product weights.
  std::string order_weights;
  bool order_weights_are_squared = false;
  /// If not 0, a construction has for its N the largest power of this prime up to `size`, or the prime
  /// itself.
  Residue prime = 0;
  /// How many smaller powers of that prime the lattice must serve too, as far as there are any.
  std::size_t embedded_moduli = 0;

  std::size_t dimension() const { return coordinates.size(); }
  Space space() const;
  Selection selection() const;
  /// The power of `prime`, or without one the first prime from size on.
  Residue fixed_modulus() const;
  /// With M = size, or that N.
  Recipe recipe() const;
  /// Any z at all, for N = size, and for the first prime from there on.
  Lattice lattice() const;
  Lattice prime_lattice() const;
  /// Any units, for the fixed modulus.
  Lattice unit_lattice() const;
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
  /// Whether most instances have order weights, some of them 0.
  bool has_order_weights = false;
  /// Whether most instances construct modulo a power of 2 or of a small odd prime.
  bool has_prime_powers = false;
  /// Whether those are embedded.
  bool is_embedded = false;
};

/// Fails by throwing.
using Property = std::function<void(const Instance&)>;

/// Tries cases × effort() instances, from a seed that depends on the test's name and the effort alone.
/// Describes the failing one after shrinking it; empty if none fails.
std::string find_counterexample(int cases, const Range& range, const Property& property);

/// The test fails if there is a counterexample.
void check_property(int cases, const Range& range, const Property& property);

}  // namespace randlat::testing
