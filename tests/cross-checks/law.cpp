// The designs that the fast engine draws, against the exact law of the reference.

#include "reference/law/law.hpp"

#include <cmath>
#include <map>
#include <utility>

#include "randlat/fast.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/law/omega.hpp"
#include "support/effort.hpp"
#include "support/enclosures.hpp"

namespace randlat::testing {
namespace {

/// A correct sampler fails a check below with a probability of about e^−16. The seeds are fixed.
constexpr double surprise = 16;

using DrawCounts = std::map<std::pair<Residue, std::vector<Residue>>, int>;

DrawCounts count_draws(const reference::Law& law, int draws, bool varies_seed) {
  DrawCounts counts;
  fast::Workspace workspace;
  for (std::uint64_t i = 0; std::cmp_less(i, draws); ++i) {
    const Recipe recipe{law.points(), law.selection(), varies_seed ? i : 7, varies_seed ? 0 : i};
    const Lattice lattice = fast::construct(law.space(), recipe, workspace, {1}).design.lattice();
    ++counts[{lattice.modulus(), lattice.z()}];
  }
  return counts;
}

}  // namespace

TEST_CASE("The draws follow the exact law", "[slow]") {
  const bool varies_seed = GENERATE(true, false);
  const reference::Law law =
      varies_seed
          ? reference::Law(space_from("2", "1/3", 2), PointCount::at_most(30), Selection::randomized())
          : reference::Law(space_from("1", "1,1/2,1/4", 3), PointCount::at_most(13),
                           Selection::randomized(Rational(1, 2)));
  const int draws = 1500 * effort();
  DrawCounts counts = count_draws(law, draws, varies_seed);
  double chi_squared = 0;
  law.for_each([&](const Lattice& lattice, const Rational& probability) {
    const double expected = draws * probability.convert_to<double>();
    chi_squared += std::pow(counts[{lattice.modulus(), lattice.z()}] - expected, 2) / expected;
  });
  CHECK(counts.size() == law.size());  // nothing was drawn that the law does not have
  // Laurent and Massart's bound on the tail of the chi-squared distribution.
  const auto freedom = static_cast<double>(law.size() - 1);
  CHECK(chi_squared < freedom + 2 * std::sqrt(freedom * surprise) + 2 * surprise);
}

TEST_CASE("A frequency lies in the dual lattice as often as omega says") {
  const reference::Law law(space_from("2", "1,1/2", 2), PointCount::at_most(20),
                           Selection::randomized(Rational(1, 2)));
  const int draws = 1500 * effort();
  const DrawCounts counts = count_draws(law, draws, true);
  reference::Omega omega(law);
  reference::for_each_in_box({13, 4}, [&](const reference::Frequency& ell) {
    double hits = 0;
    for (const auto& [drawn, count] : counts)
      hits += reference::in_dual_lattice({drawn.first, drawn.second}, ell) ? count : 0;
    const auto probability = omega(ell).convert_to<double>();
    const double variance = draws * probability * (1 - probability);
    // Bernstein's inequality; a certain event has no scatter.
    const double scatter = variance == 0 ? 0 : std::sqrt(2 * variance * surprise) + 2 * surprise / 3;
    CAPTURE(ell, hits, probability);
    CHECK(std::abs(hits - draws * probability) <= scatter);
  });
}

}  // namespace randlat::testing
