#include "cross-checks/instance.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <ostream>

#include "randlat/random_stream.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/lattice/decay.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::testing {
namespace {

Residue first_prime_from(Residue n) {
  while (!reference::is_prime(n)) ++n;
  return n;
}

Lattice reduced_lattice(const Instance& instance, Residue modulus) {
  std::vector<Residue> z;
  z.reserve(instance.dimension());
  const Residue ratio = 1 + instance.coordinates.front().z % (modulus - 1);
  for (const Instance::Coordinate& coordinate : instance.coordinates) {
    if (instance.z_is_geometric) {
      z.push_back(z.empty() ? 1 : std::max<Residue>(z.back() * ratio % modulus, 1));
    } else {
      z.push_back(1 + coordinate.z % (modulus - 1));
    }
  }
  return {modulus, z};
}

}  // namespace

Space Instance::space() const {
  std::string list;
  for (const Coordinate& coordinate : coordinates) list += (list.empty() ? "" : ",") + coordinate.weight;
  const Weights::Form form = weights_are_squared ? Weights::Form::squared : Weights::Form::plain;
  std::optional<OrderWeights> orders;
  if (!order_weights.empty()) {
    orders = OrderWeights::parse(order_weights,
                                 order_weights_are_squared ? Weights::Form::squared : Weights::Form::plain);
  }
  return {parse_rational(alpha), Weights::parse(weight_rule.empty() ? list : weight_rule, form), dimension(),
          orders};
}

Selection Instance::selection() const {
  Selection plain =
      tau.empty() ? Selection::greedy(criterion) : Selection::randomized(parse_rational(tau), criterion);
  if (prime == 0 || embedded_moduli == 0) return plain;
  Residue least = fixed_modulus();
  for (std::size_t i = 0; i < embedded_moduli && least > prime; ++i) least /= prime;
  return plain.embedded_from(least);
}

Residue Instance::fixed_modulus() const {
  if (prime == 0) return first_prime_from(size);
  Residue power = prime;
  while (power * prime <= size) power *= prime;
  return power;
}

Recipe Instance::recipe() const {
  return {has_random_modulus && prime == 0 ? PointCount::at_most(size) : PointCount::exactly(fixed_modulus()),
          selection(), seed, seed % 3};
}

Lattice Instance::lattice() const { return reduced_lattice(*this, size); }
Lattice Instance::prime_lattice() const { return reduced_lattice(*this, first_prime_from(size)); }

Lattice Instance::unit_lattice() const {
  std::vector<Residue> z = reduced_lattice(*this, fixed_modulus()).z();
  for (Residue& component : z) component += prime != 0 && component % prime == 0 ? 1 : 0;
  return {fixed_modulus(), z};
}

Design Instance::design() const {
  RandomStream stream(seed, 0);
  std::vector<double> shift(dimension());
  for (double& entry : shift) {
    const std::vector<double> choices{stream.unit(), stream.unit(), stream.unit(), 0,
                                      0.5,           1 - 0x1p-53,   1e-300};
    entry = choices[stream.below(choices.size())];
  }
  return {space(), lattice(), shift};
}

IndexRule Instance::rule(std::size_t most_pairs) const {
  if (index_rule == "distinct") return IndexRule::distinct();
  IndexRule wanted =
      index_rule == "paper" ? IndexRule::paper() : IndexRule::up_to(parse_rational(index_rule));
  const Power threshold = reference::threshold(wanted, parse_rational(alpha), size);
  const IndexSet first = reference::first_pairs(space(), most_pairs + 1);
  const bool is_large =
      first.pair_count() > most_pairs &&
      reference::compare(reference::r_squared(space(), first.pair(most_pairs)), threshold) <= 0;
  return is_large ? IndexRule::distinct() : wanted;
}

std::vector<double> Instance::values(std::size_t count, std::uint64_t salt) const {
  RandomStream stream(seed, salt + 1);
  const std::uint64_t kind = stream.below(6);
  const std::uint64_t spike = stream.below(count);
  std::vector<double> result(count);
  for (std::size_t k = 0; k < count; ++k) {
    const double noise = 2 * stream.unit() - 1;
    const std::vector<double> kinds{noise,
                                    1e9 + noise,
                                    k == spike ? 1.0 : 0.0,
                                    std::ldexp(noise, static_cast<int>(stream.below(100))),
                                    1e-290 * noise,
                                    1e290 * noise};
    result[k] = kinds[kind];
  }
  return result;
}

std::ostream& operator<<(std::ostream& out, const Instance& instance) {
  const Recipe recipe = instance.recipe();
  if (!instance.order_weights.empty()) {
    out << (instance.order_weights_are_squared ? "--squared-" : "--") << "order-weights "
        << instance.order_weights << ' ';
  }
  if (const std::optional<Residue> least = recipe.selection.min_modulus())
    out << "--min-modulus " << *least << ' ';
  return out << fmt::format(
             "--dim {} --alpha {} --{}weights {} {} --criterion {}\n"
             "to construct: --{} {} --seed {} --replicate {}\n"
             "any lattice: --modulus {} --z {} --shift {} --index-set {}, test function {}\n"
             "prime lattice: --modulus {} --z {}\nunits: --modulus {} --z {}",
             instance.dimension(), instance.alpha, instance.weights_are_squared ? "squared-" : "",
             instance.space().weights().text(), instance.tau.empty() ? "--greedy" : "--tau " + instance.tau,
             instance.criterion == Criterion::integration ? "integration" : "approximation",
             recipe.points.is_random() ? "max-points" : "modulus", recipe.points.max_points(), recipe.seed,
             recipe.replicate, instance.size, fmt::join(instance.lattice().z(), ","),
             fmt::join(instance.design().shift(), ","), instance.index_rule,
             static_cast<int>(instance.function) + 1, instance.prime_lattice().modulus(),
             fmt::join(instance.prime_lattice().z(), ","), instance.fixed_modulus(),
             fmt::join(instance.unit_lattice().z(), ","));
}

}  // namespace randlat::testing
