#include "fast/construction/memory_plan.hpp"

#include "construction/candidates.hpp"
#include "fast/instances.hpp"
#include "support/catch.hpp"

using namespace randlat;
using namespace randlat::testing;

TEST_CASE("with less memory the spectra come in more pieces, and only then are the orders given up") {
  const Space space = space_of("1", "j^-1", 10, "k!");
  const fast::SquaredWeights weights(space);
  constexpr Residue modulus = 16777213;
  const auto plan_within = [&](double bytes_a_point) {
    fast::MemoryPlan plan({weights, Criterion::integration, modulus}, bytes_a_point * modulus);
    plan.reserve(modulus, fast::Scorer::product_bits(modulus, 2), 2);
    return plan;
  };
  // Ten orders take 125 bytes a point.
  CHECK(plan_within(300).width(2) >= fast::Correlator::width_for(2, 1));
  CHECK(plan_within(170).width(2) == fast::Correlator::width_for(2, fast::Correlator::most_pieces));
  CHECK(plan_within(170).keeps_orders());
  CHECK(!plan_within(150).keeps_orders());
}

TEST_CASE("the least memory gives the design of the most") {
  struct Route {
    const char* alpha;
    const char* orders;
    Residue modulus;
    Selection selection;
  };
  const Selection integration = Selection::greedy(Criterion::integration);
  for (const auto& [alpha, orders, modulus, selection] : std::initializer_list<Route>{
           {"1", "", 10007, tau_of("1/2")},
           {"3", "", 8209, Selection::greedy()},
           {"7", "", 4099, tau_of("1/3")},
           {"2", "k!", 6561, tau_of("1/2")},
           {"5", "k!", 1031, integration},
           {"1", "k!", 8192, integration.embedded_from(1024)},
           {"1", "1,1/2,1/4", 2187, tau_of("1/2").embedded_from(243)},
       }) {
    CAPTURE(alpha, orders, modulus);
    const Space space = space_of(alpha, "j^-1", 5, orders);
    const fast::Construction ample = fast::construct(space, {PointCount::exactly(modulus), selection, 7});

    const fast::SquaredWeights weights(space);
    fast::MemoryPlan memory(fast::CandidateSteps::task_of(weights, modulus, selection, {}), 0);
    std::unique_ptr<fast::ModulusTables> tables;
    fast::CandidateSteps steps(weights, modulus, selection, tables, memory, {});
    RandomStream stream(7, 0);
    steps.append(1);
    while (steps.z().size() < space.dimension()) {
      stream.unit();
      steps.append(selection.tau() ? steps.draw(stream) : steps.members().front());
    }
    CHECK(!memory.keeps_orders());
    CHECK(Lattice(modulus, steps.z()) == ample.design.lattice());
    CHECK(steps.criterion({}) == ample.criterion);
  }
}
