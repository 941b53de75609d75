#pragma once

// Short ways to judge a claim and to read its steps.

#include <algorithm>

#include "support/catch.hpp"
#include "support/enclosures.hpp"
#include "survey/judge.hpp"

template <>
struct Catch::StringMaker<randlat::proofs::Verdict> {
  static std::string convert(randlat::proofs::Verdict verdict) { return std::string(to_string(verdict)); }
};

namespace randlat::testing {

/// The place of a step in its claim.
inline std::size_t step_index(const proofs::Claim& claim, std::string_view id) {
  const auto found = std::ranges::find(claim.steps, id, &proofs::Step::id);
  REQUIRE(found != claim.steps.end());
  return static_cast<std::size_t>(found - claim.steps.begin());
}

struct Judged {
  Judged(std::string_view id, const proofs::Instance& instance)
      : claim(&proofs::find_claim(id)), outcome(judge(*claim, instance)) {}

  const proofs::Observation& step(std::string_view id) const { return outcome.steps[step_index(*claim, id)]; }

  const proofs::Claim* claim;
  proofs::Outcome outcome;
};

inline proofs::Instance on_lattice(const Space& space, Residue modulus, std::vector<Residue> z) {
  return {.space = space,
          .max_points = modulus,
          .random_modulus = false,
          .lattice = Lattice(modulus, std::move(z))};
}

/// Meets the hypotheses of every claim: the size assumption holds from M = 11.
inline proofs::Instance assumed_instance(Residue max_points = 12) {
  return {.space = space_from("1", "1/10", 2),
          .max_points = max_points,
          .selection = Selection::randomized({1, 2})};
}

}  // namespace randlat::testing
