// Algorithm 3.1 on the random stream.

#include <algorithm>
#include <utility>

#include "core/guard.hpp"
#include "core/limits.hpp"
#include "numbers/blocks.hpp"
#include "randlat/random_stream.hpp"
#include "randlat/reference.hpp"
#include "reference/construction/candidates.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/numbers/precision.hpp"
#include "reference/numbers/primes.hpp"
#include "reference/numbers/work.hpp"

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

Residue draw_component(Ranker& ranker, const Lattice& prefix, const Selection& selection,
                       RandomStream& stream, Effort& effort) {
  if (!selection.tau()) {
    const Candidates best = ranker.best(prefix, 1);
    effort.precision_bits = std::max(effort.precision_bits, best.effort.precision_bits);
    if (!best.effort.capped_ties.empty()) effort.capped_ties.push_back(prefix.dimension() + 1);
    return best.values.front();
  }
  const Residue count = candidate_count(prefix.modulus(), selection);
  while (true) {
    const Residue z = 1 + draw_below(stream, prefix.modulus() - 1);
    if (ranker.admits(prefix, z, count, effort)) return z;
  }
}

}  // namespace

Construction construct(const Space& space, const Recipe& recipe, int digits, const Execution& execution) {
  return guarded([&]() -> Construction {
    RandomStream stream(recipe.seed, recipe.replicate);
    const Residue modulus = draw_modulus(recipe.points, stream);
    const auto dimension = static_cast<double>(space.dimension());
    const Bits bits = bits_for(digits) + cancelled_bits(space, modulus);
    constexpr std::string_view remedy = "take fewer points, coordinates or digits, or the fast engine";
    limits::require_memory(static_cast<double>(modulus) / 2 * interval_bytes(bits), "this construction",
                           remedy);
    require_time((dimension - 1) * ranking_seconds(space, modulus) +
                     2 * kernel_table_seconds(space.alpha(), modulus, bits) +
                     dimension * static_cast<double>(modulus) * operation_seconds(bits),
                 "this construction", remedy);

    std::vector<Residue> z{1};
    std::vector<double> shift{stream.unit()};
    Effort effort;
    if (space.dimension() > 1) {
      Ranker ranker(space, modulus, recipe.selection.criterion(), execution);
      while (z.size() < space.dimension()) {
        z.push_back(draw_component(ranker, Lattice(modulus, z), recipe.selection, stream, effort));
        shift.push_back(stream.unit());
        report_progress(execution, static_cast<double>(z.size() - 1) / dimension);
      }
    }
    Design design(space, Lattice(modulus, std::move(z)), std::move(shift), recipe);
    Enclosure value = criterion(space, design.lattice(), recipe.selection.criterion(), digits, Method::kernel,
                                silent(execution));
    report_progress(execution, 1);
    return {std::move(design), std::move(value), std::move(effort)};
  });
}

}  // namespace randlat::reference
