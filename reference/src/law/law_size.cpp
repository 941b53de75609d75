// What a law will cost, before it is enumerated.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/limits.hpp"
#include "reference/construction/candidates.hpp"
#include "reference/lattice/kernel.hpp"
#include "reference/law/law.hpp"
#include "reference/numbers/primes.hpp"
#include "reference/numbers/work.hpp"

namespace randlat::reference {
namespace {

/// Adds `moduli` moduli of about this size.
void add_moduli(LawSize& size, const Space& space, Residue modulus, const Selection& selection,
                double moduli) {
  const auto steps = static_cast<double>(space.dimension() - 1);
  const auto choices = static_cast<double>(candidate_count(modulus, selection));
  const double prefixes = std::pow(choices, std::max(0.0, steps - 1));
  const double rankings = choices > 1 ? (std::pow(choices, steps) - 1) / (choices - 1) : steps;
  size.moduli += moduli;
  size.prefixes += moduli * prefixes;
  size.lattices += moduli * std::pow(choices, steps);
  size.bytes += moduli * (160 + 56 * steps + 4 * choices * rankings);
  if (steps > 0) {
    size.seconds += moduli * (kernel_table_seconds(space.alpha(), modulus, 128) +
                              rankings * ranking_seconds(space, modulus));
  }
}

/// M need not be prime, even where it stands for a fixed modulus.
LawSize estimate_law_at(const Space& space, Residue max_points, bool is_random, const Selection& selection) {
  constexpr Residue slices = 8;
  LawSize size;
  if (!is_random) {
    add_moduli(size, space, max_points, selection, 1);
  } else if (max_points <= 64) {
    for (const Residue modulus : primes(max_points)) add_moduli(size, space, modulus, selection, 1);
  } else {  // by the prime number theorem
    for (Residue slice = 0; slice < slices; ++slice) {
      const Residue modulus = max_points * (2 * (slices + slice) + 1) / (4 * slices);
      const double width = static_cast<double>(max_points) / (2 * slices);
      add_moduli(size, space, modulus, selection, width / std::log(static_cast<double>(modulus)));
    }
  }
  return size;
}

/// The largest n from `least` to `beyond` − 1 that fits, or least − 1.
Residue largest_that_fits(Residue least, Residue beyond, const std::function<bool(Residue)>& fits) {
  Residue found = least - 1;
  while (beyond - found > 1) {
    const Residue middle = std::min((found + beyond) / 2, 2 * found + 2);
    (fits(middle) ? found : beyond) = middle;
  }
  return found;
}

}  // namespace

LawSize estimate_law(const Space& space, const PointCount& points, const Selection& selection) {
  return estimate_law_at(space, points.max_points(), points.is_random(), selection);
}

void require_enumerable(const Space& space, const PointCount& points, const Selection& selection,
                        const LawWork& work) {
  const auto require = [&](const Space& tried, Residue max_points, std::string_view remedy) {
    const LawSize size = estimate_law_at(tried, max_points, points.is_random(), selection);
    if (!(size.lattices < 1e30)) {
      throw Error(fmt::format("the law has over 1e30 lattices, too many to enumerate: {}", remedy));
    }
    const std::string what = fmt::format("the law of about {:.2g} lattices", size.lattices);
    require_time(size.seconds + (work ? work(tried, max_points, size) : 0), what, remedy);
    limits::require_memory(size.bytes, what, remedy);
  };
  const auto fits = [&](const Space& tried, Residue max_points) {
    try {
      require(tried, max_points, "");
      return true;
    } catch (const Error&) {
      return false;
    }
  };
  const Residue max_points = points.max_points();
  if (fits(space, max_points)) return;

  const auto dimension = static_cast<Residue>(space.dimension());
  const Residue most_points = largest_that_fits(2, max_points, [&](Residue m) { return fits(space, m); });
  const Residue most_coordinates = largest_that_fits(
      1, dimension, [&](Residue d) { return fits(space.prefix(static_cast<std::size_t>(d)), max_points); });
  const char* name = points.is_random() ? "M" : "N";
  std::string remedy =
      most_points < 2 ? fmt::format("at d = {} no {} would fit", dimension, name)
                      : fmt::format("at d = {}, {} up to about {} would fit", dimension, name, most_points);
  if (most_coordinates >= 1) {
    remedy += fmt::format("; at {} = {}, d up to {} would", name, max_points, most_coordinates);
  }
  require(space, max_points, remedy);
}

}  // namespace randlat::reference
