#include <fmt/format.h>

#include <numeric>
#include <ranges>

#include "core/guard.hpp"
#include "core/prime_power.hpp"
#include "core/work.hpp"
#include "randlat/fast.hpp"

namespace randlat::fast {
namespace {

Lattice reduced_modulo(const Lattice& lattice, Residue modulus) {
  std::vector<Residue> z;
  z.reserve(lattice.dimension());
  for (const Residue component : lattice.z()) {
    if (z.emplace_back(component % modulus) == 0) {
      throw Error(fmt::format("z_{} = {} is 0 modulo {}: take a larger least modulus, or fewer coordinates",
                              z.size(), component, modulus));
    }
  }
  return {modulus, std::move(z)};
}

}  // namespace

std::vector<Rating> rate(const Space& space, const Lattice& lattice, Criterion kind,
                         std::optional<Residue> min_modulus, const Execution& execution) {
  return guarded([&] {
    const std::vector<Residue> moduli = embedded_moduli(min_modulus, lattice.modulus());
    reduced_modulo(lattice, moduli.front());
    const double greedy_share = prime_of_power(lattice.modulus()) ? 0.9 : 0;
    Stages stages(execution, std::accumulate(moduli.begin(), moduli.end(), 0.0));
    std::vector<Rating> ratings;
    for (const Residue modulus : std::views::reverse(moduli)) {  // what is too large is refused first
      const auto points = static_cast<double>(modulus);
      std::optional<Construction> greedy;
      if (greedy_share > 0 && space.dimension() == lattice.dimension())
        greedy = construct(space, {PointCount::exactly(modulus), Selection::greedy(kind)},
                           stages.next(greedy_share * points));
      const Lattice own = reduced_modulo(lattice, modulus);
      const WideDouble value = criterion(space, own, kind, stages.next((1 - greedy_share) * points));
      Rating& rating = ratings.emplace_back(Rating{modulus, value, {}, {}});
      if (!greedy) continue;
      // Whether the criterion is 0 depends on the weights alone.
      const bool is_one = value == WideDouble() || own == greedy->design.lattice();
      rating.ratio = is_one ? WideDouble(1)
                            : WideDouble(value.mantissa() / greedy->criterion.mantissa(),
                                         value.exponent() - greedy->criterion.exponent());
      rating.effort = greedy->effort;
    }
    std::ranges::reverse(ratings);
    return ratings;
  });
}

}  // namespace randlat::fast
