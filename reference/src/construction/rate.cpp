// How far a lattice is from the greedy one, at each of its sizes.

#include <algorithm>
#include <utility>

#include "construction/construct.hpp"
#include "construction/embedded.hpp"
#include "core/guard.hpp"
#include "core/prime_power.hpp"
#include "randlat/reference.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/numbers/precision.hpp"

namespace randlat::reference {
namespace {

Cost rating_cost(const Space& space, Residue modulus, Criterion kind, int digits) {
  Cost cost = criterion_cost(space, modulus, bits_for(digits) + cancelled_bits(space, modulus));
  if (!prime_of_power(modulus)) return cost;
  const Cost greedy = construction_cost(space, modulus, Selection::greedy(kind), digits);
  return {cost.seconds + greedy.seconds, std::max(cost.bytes, greedy.bytes)};
}

Rating rating(const Space& space, const Lattice& lattice, Criterion kind, int digits,
              const Execution& execution) {
  Rating row{lattice.modulus(),
             criterion(space, lattice, kind, digits, Method::kernel, {execution.threads}),
             {},
             {}};
  if (!prime_of_power(lattice.modulus())) return row;
  Construction greedy =
      construct(space, {PointCount::exactly(lattice.modulus()), Selection::greedy(kind)}, digits, execution);
  // The weights alone decide whether a criterion is 0. Each of the two has a digit to spare for the quotient.
  const Interval& base = greedy.criterion.interval();
  row.ratio.emplace(is_zero(base) ? Interval(1, 64) : row.criterion.interval() / base, digits);
  row.effort = std::move(greedy.effort);
  return row;
}

}  // namespace

std::vector<Rating> rate(const Space& space, const Lattice& lattice, Criterion kind,
                         std::optional<Residue> min_modulus, int digits, const Execution& execution) {
  return guarded([&] {
    require_same_dimension(space, lattice);
    const std::vector<Residue> moduli = embedded_moduli(min_modulus, lattice.modulus());
    const auto cost_in = [&](std::int64_t dimension) {
      Cost total;
      for (const Residue modulus : moduli) {
        const Cost cost =
            rating_cost(space.prefix(static_cast<std::size_t>(dimension)), modulus, kind, digits);
        total = {total.seconds + cost.seconds, cost.bytes};
      }
      return total;
    };
    const auto dimension = static_cast<std::int64_t>(space.dimension());
    const Cost total = cost_in(dimension);
    require_work("rating this lattice", total, {{"--dim", 1, dimension, cost_in}},
                 "take a smaller N, or the fast engine");

    const WorkWatch announced({});  // the parts are in that estimate
    Stages stages(execution, total.seconds);
    std::vector<Rating> rows;
    rows.reserve(moduli.size());
    for (const Residue modulus : moduli) {
      rows.push_back(rating(space, reduced(lattice, modulus), kind, digits,
                            stages.next(rating_cost(space, modulus, kind, digits).seconds)));
    }
    return rows;
  });
}

}  // namespace randlat::reference
