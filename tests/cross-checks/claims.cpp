#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "randlat/fast.hpp"
#include "randlat/proofs.hpp"
#include "support/catch.hpp"

namespace randlat::testing {
namespace {

/// The claims hold on the design that the fast engine draws. `not-applicable` will not do: it is the verdict
/// on a z that Algorithm 3.1 cannot draw.
void expect_claims_hold(const Instance& instance, std::initializer_list<std::string_view> claims) {
  const Design design = fast::construct(instance.space(), instance.recipe()).design;
  for (const std::string_view claim : claims) {
    const proofs::Judgement judgement = proofs::check(claim, design, Execution{1});
    expect(judgement.verdict == proofs::Verdict::holds,
           fmt::format("{} holds ({}: {})", claim, to_string(judgement.verdict), judgement.reason));
  }
}

}  // namespace

TEST_CASE("The bounds on R hold on the fast engine's designs", "[slow]") {
  check_property(15, {.least_points = 4, .most_points = 60, .most_dimension = 4}, [](Instance instance) {
    instance.criterion = Criterion::approximation;
    expect_claims_hold(instance, {"theorem-3.2", "h-m"});
  });
}

TEST_CASE("The claims on one lattice hold on the fast engine's designs", "[slow]") {
  check_property(
      10, {.most_points = 30, .least_dimension = 2, .most_dimension = 3}, [](const Instance& instance) {
        expect_claims_hold(
            instance, {"lemma-2.3", "lemma-2.4", "remark-2.5", "algorithm-3.1", "lemma-5.1", "kernel-bound"});
      });
}

TEST_CASE("The bounds on the RMSE hold with the fast engine's designs", "[slow]") {
  check_property(8, {.least_points = 4, .most_points = 20, .least_dimension = 2, .most_dimension = 2},
                 [](const Instance& instance) {
                   expect_claims_hold(instance, {"lemma-4.2", "theorem-5.3"});
                 });
}

}  // namespace randlat::testing
