// What a law will cost, before it is enumerated.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/work.hpp"
#include "reference/construction/candidates.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/law/law.hpp"
#include "reference/numbers/primes.hpp"

namespace randlat::reference {
namespace {

/// Adds `moduli` moduli of about this size.
void add_moduli(LawSize& size, const Space& space, Residue modulus, const Selection& selection,
                RankedBy ranking, double moduli) {
  const auto steps = static_cast<double>(space.dimension() - 1);
  const auto choices = static_cast<double>(candidate_count(modulus, selection));
  const double prefixes = std::pow(choices, std::max(0.0, steps - 1));
  const double rankings = choices > 1 ? (std::pow(choices, steps) - 1) / (choices - 1) : steps;
  size.moduli += moduli;
  size.prefixes += moduli * prefixes;
  size.lattices += moduli * std::pow(choices, steps);
  size.bytes += moduli * (160 + 56 * steps + 4 * choices * rankings);
  if (ranking == RankedBy::source) {
    size.seconds += moduli * rankings * (3e-4 + 2e-7 * static_cast<double>(modulus));
  } else if (steps > 0) {
    size.seconds += moduli * (kernel_table_seconds(space.alpha(), modulus, 128) +
                              rankings * ranking_seconds(space, modulus));
  }
}

/// M need not be prime, even where it stands for a fixed modulus.
LawSize estimate_law_at(const Space& space, Residue max_points, bool is_random, const Selection& selection,
                        RankedBy ranking) {
  constexpr Residue slices = 8;
  LawSize size;
  if (!is_random) {
    add_moduli(size, space, max_points, selection, ranking, 1);
  } else if (max_points <= 64) {
    for (const Residue modulus : primes(max_points)) add_moduli(size, space, modulus, selection, ranking, 1);
  } else {  // by the prime number theorem
    for (Residue slice = 0; slice < slices; ++slice) {
      const Residue modulus = max_points * (2 * (slices + slice) + 1) / (4 * slices);
      const double width = static_cast<double>(max_points) / (2 * slices);
      add_moduli(size, space, modulus, selection, ranking, width / std::log(static_cast<double>(modulus)));
    }
  }
  return size;
}

}  // namespace

LawSize estimate_law(const Space& space, const PointCount& points, const Selection& selection,
                     RankedBy ranking) {
  return estimate_law_at(space, points.max_points(), points.is_random(), selection, ranking);
}

void require_paper_setting(const Space& space, const PointCount& points) {
  if (space.has_order_weights()) {
    throw Error("values over all draws need product weights, as in the paper: leave out the order weights");
  }
  if (!points.is_random() && !is_prime(points.max_points())) {
    throw Error(fmt::format("values over all draws need a prime N, as in the paper, and {} is not prime",
                            points.max_points()));
  }
}

void require_enumerable(const Space& space, const PointCount& points, const Selection& selection,
                        const LawWork& work, std::string_view size_option, RankedBy ranking) {
  require_paper_setting(space, points);
  if (selection.min_modulus())
    throw Error("values over all draws need the paper's rule, not an embedded one");
  const auto cost = [&](const Space& tried, Residue max_points) {
    const LawSize size = estimate_law_at(tried, max_points, points.is_random(), selection, ranking);
    const Cost more = work && size.lattices < 1e30 ? work(tried, max_points, size) : Cost();
    return Cost{size.seconds + more.seconds, size.bytes + more.bytes};
  };
  if (size_option.empty()) size_option = points.is_random() ? "--max-points" : "--modulus";
  const Residue given = points.max_points();
  const Knob size{std::string(size_option), 2, given, [&](Residue m) { return cost(space, m); },
                  [&](Residue m) { return points.is_random() || is_prime(m); }};
  const Knob dimension{"--dim", 1, static_cast<std::int64_t>(space.dimension()), [&](std::int64_t d) {
                         return cost(space.prefix(static_cast<std::size_t>(d)), given);
                       }};
  const double lattices = estimate_law(space, points, selection).lattices;
  std::string law = lattices < 1e30 ? fmt::format("the law of about {:.2g} lattices", lattices)
                                    : "the law of over 1e+30 lattices";
  if (lattices == 1) law = "one lattice";
  require_work(work ? "the errors over " + law : law, cost(space, given), {size, dimension});
}

}  // namespace randlat::reference
