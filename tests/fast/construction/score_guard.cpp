#include "fast/construction/score_guard.hpp"

#include <cmath>

#include "fast/construction/scorer.hpp"
#include "fast/instances.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

// A true score and its direct sum are at most one margin apart, so three margins must show.
TEST_CASE("the guard passes true scores, and no score that is off in any plane or orbit") {
  for (const auto& [modulus, orders] : {std::pair<Residue, const char*>{1201, ""}, {81, ""}, {64, "k!"}}) {
    const Space space = space_of("2", "j^-1", 4, orders);
    const fast::SquaredWeights weights(space);
    fast::Factors factors(weights, Criterion::approximation);
    for (const Residue z : {1, 19}) factors.append(z);
    fast::ModulusTables tables(space.alpha(), modulus, 1);
    fast::MemoryPlan memory({weights, factors.criterion(), modulus});
    fast::Scorer scorer(factors, tables, memory, 1);
    const std::size_t slot = scorer.order().orbits().back().period - 3;
    for (const int exact_digits : {0, 2, 6}) {
      CAPTURE(modulus, exact_digits);
      scorer.all(exact_digits);
      CHECK_NOTHROW(scorer.confirm(slot));
      const auto confirm_with = [&](std::size_t orbit, std::size_t plane, double margins, double units) {
        const fast::Scores scores = scorer.all(exact_digits)[orbit];
        const_cast<double&>(scores.planes[plane][slot % scores.count]) += margins * scores.margin + units;
        scorer.confirm(slot);
      };
      const auto last = static_cast<std::size_t>(exact_digits);
      for (std::size_t orbit = 0; orbit < scorer.order().orbits().size(); ++orbit) {
        CHECK_THROWS_WITH(confirm_with(orbit, last, 3, 0), mentions("FFTW"));
        CHECK_THROWS_WITH(confirm_with(orbit, last, -3, 0), mentions("FFTW"));
        CHECK_THROWS_WITH(confirm_with(orbit, last, 0, std::nan("")), mentions("FFTW"));
        if (last > 0) CHECK_THROWS_WITH(confirm_with(orbit, 0, 0, 1), mentions("FFTW"));
      }
    }
  }
}
