// Algorithm 3.1 on the random stream.

#include "construction/construct.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/drawn_shifts.hpp"
#include "core/guard.hpp"
#include "core/prime_power.hpp"
#include "core/threads.hpp"
#include "core/work.hpp"
#include "lattice/kernel_balls.hpp"
#include "randlat/random_stream.hpp"
#include "randlat/reference.hpp"
#include "reference/construction/draw.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::reference {
namespace {

Residue draw_below(RandomStream& stream, Residue bound) {
  return static_cast<Residue>(stream.below(static_cast<std::uint64_t>(bound)));
}

Residue draw_modulus(const PointCount& points, RandomStream& stream) {
  const Residue most = points.max_points();
  if (!points.is_random()) return most;
  while (true) {
    const Residue modulus = (most + 1) / 2 + 1 + draw_below(stream, most / 2);
    if (is_prime(modulus)) return modulus;
  }
}

Residue drawn_modulus(const Recipe& recipe) {
  RandomStream stream(recipe.seed, recipe.replicate);
  return draw_modulus(recipe.points, stream);
}

Residue draw_component(Ranker& ranker, const Lattice& prefix, const Selection& selection,
                       RandomStream& stream, Effort& effort) {
  if (!selection.tau()) {
    const Candidates best = ranker.best(prefix, 1);
    effort.precision_bits = std::max(effort.precision_bits, best.effort.precision_bits);
    std::vector<std::size_t> steps;
    std::ranges::set_union(effort.capped_ties, best.effort.capped_ties, std::back_inserter(steps));
    effort.capped_ties = std::move(steps);
    return best.values.front();
  }
  const Residue count = candidate_count(prefix.modulus(), selection);
  while (true) {
    const Residue z = 1 + draw_below(stream, prefix.modulus() - 1);
    if (ranker.admits(prefix, z, count, effort)) return z;
  }
}

void require_feasible_construction(const Space& space, Residue modulus, const Recipe& recipe, int digits) {
  const auto in_dimension = [&](std::int64_t dimension) {
    return construction_cost(space.prefix(static_cast<std::size_t>(dimension)), modulus, recipe.selection,
                             digits);
  };
  const auto with_points = [&](Residue points) {
    return construction_cost(space, points, recipe.selection, digits);
  };
  const Residue prime = least_prime_factor(modulus);
  const auto is_alike = [&](Residue n) {
    return recipe.points.is_random() || (prime == modulus ? is_prime(n) : modulus % n == 0);
  };
  require_work(
      "this construction", with_points(modulus),
      {{"--dim", 1, static_cast<std::int64_t>(space.dimension()), in_dimension},
       {recipe.points.is_random() ? "--max-points" : "--modulus", recipe.selection.min_modulus().value_or(2),
        recipe.points.max_points(), with_points, is_alike}},
      "take fewer digits or the fast engine");
}

}  // namespace

Cost construction_cost(const Space& space, Residue modulus, const Selection& selection, int digits) {
  const Bits bits = bits_for(digits) + cancelled_bits(space, modulus);
  Cost cost = criterion_cost(space, modulus, bits);
  if (space.dimension() == 1) return cost;
  const Cost step = ranking_cost(space, modulus, selection);
  cost.seconds += static_cast<double>(space.dimension() - 1) * step.seconds +
                  kernel_balls_seconds(space.alpha(), modulus, bits);
  cost.bytes = std::max(cost.bytes, step.bytes);
  return cost;
}

DrawnDesign draw_design(const Space& space, const Recipe& recipe, const Execution& execution,
                        const StepWatcher& after_step) {
  RandomStream stream(recipe.seed, recipe.replicate);
  const Residue modulus = draw_modulus(recipe.points, stream);
  std::vector<Residue> z{1};
  std::vector<double> shift{stream.unit()};
  Effort effort;
  if (space.dimension() > 1) {
    Ranker ranker(space, modulus, recipe.selection, execution);
    while (z.size() < space.dimension()) {
      const Lattice prefix(modulus, z);
      z.push_back(draw_component(ranker, prefix, recipe.selection, stream, effort));
      shift.push_back(stream.unit());
      if (after_step) after_step(ranker, prefix);
      report_progress(execution,
                      static_cast<double>(z.size() - 1) / static_cast<double>(space.dimension() - 1));
    }
  }
  return {with_drawn_shifts({space, Lattice(modulus, std::move(z)), std::move(shift), recipe}, recipe.shifts,
                            stream),
          std::move(effort)};
}

void require_feasible_draw(const Space& space, const Recipe& recipe, int digits) {
  require_embedding(recipe.points, recipe.selection);
  limits::require_shifts(recipe.shifts, recipe.points.max_points());
  require_feasible_construction(space, drawn_modulus(recipe), recipe, digits);
}

Construction construct(const Space& space, const Recipe& recipe, int digits, const Execution& execution) {
  return guarded([&]() -> Construction {
    require_feasible_draw(space, recipe, digits);
    const Residue modulus = drawn_modulus(recipe);
    const double ranking =
        static_cast<double>(space.dimension() - 1) * ranking_cost(space, modulus, recipe.selection).seconds;
    const double seconds = construction_cost(space, modulus, recipe.selection, digits).seconds;
    Stages stages(execution, seconds);
    auto [design, effort] = draw_design(space, recipe, stages.next(ranking));
    Enclosure value = criterion(space, design.lattice(), recipe.selection.criterion(), digits, Method::kernel,
                                stages.next(seconds - ranking));
    report_progress(execution, 1);
    return {std::move(design), std::move(value), std::move(effort)};
  });
}

}  // namespace randlat::reference
