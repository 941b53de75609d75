#include "reference/construction/candidates.hpp"

#include "cross-checks/expect.hpp"
#include "cross-checks/instance.hpp"
#include "randlat/fast.hpp"
#include "reference/numbers/primes.hpp"
#include "support/catch.hpp"
#include "support/effort.hpp"
#include "support/enclosures.hpp"

namespace randlat::testing {
namespace {

/// Under order weights the coordinates after s count, so s is not always d.
std::size_t step_of(const Instance& instance) {
  const std::size_t dimension = instance.dimension();
  return instance.order_weights.empty() ? dimension : dimension - instance.seed % (dimension - 1);
}

void expect_same_candidates(const Instance& instance, const Lattice& prefix) {
  const auto found = fast::candidates(instance.space(), prefix, instance.selection());
  const auto known = reference::candidates(instance.space(), prefix, instance.selection());
  expect_equal(found.values, known.values, "Z_s");
  expect(denominator(instance.space().alpha()) != 1 ||
             (found.effort.capped_ties.empty() && known.effort.capped_ties.empty()),
         "for an integer alpha no tie is capped");
}

void candidate_sets_agree(const Instance& instance) {
  expect_same_candidates(instance, instance.unit_lattice().prefix(step_of(instance) - 1));
}

/// Moves the cut onto the closest calls: into the ties, and between the classes ±z that only a higher
/// precision tells apart, of which z and z_1²/z are the usual ones.
void hardest_cuts_agree(const Instance& instance) {
  const Space space = instance.space();
  const Lattice prefix = instance.unit_lattice().prefix(step_of(instance) - 1);
  const Residue values = reference::unit_count(prefix.modulus());
  reference::Ranker ranker(space, prefix.modulus(), instance.selection());
  const Residue rank = ranker.standing(prefix, instance.unit_lattice().z().back()).rank;
  for (Residue count = std::max<Residue>(rank - 2, 1); count <= std::min(rank + 2, values); ++count) {
    Selection selection = Selection::randomized(Rational(2 * count - 1, 2 * values), instance.criterion);
    if (const auto least = instance.selection().min_modulus()) selection = selection.embedded_from(*least);
    expect_equal(fast::candidates(space, prefix, selection).values, ranker.best(prefix, count).values,
                 fmt::format("the {} best", count));
  }
}

void check_fixed_set(const char* alpha, const char* weights, const Lattice& prefix,
                     const Selection& selection) {
  CAPTURE(alpha, weights, prefix.modulus(), prefix.z());
  const Space space = space_from(alpha, weights, prefix.dimension() + 1);
  CHECK_NOTHROW(expect_equal(fast::candidates(space, prefix, selection).values,
                             reference::candidates(space, prefix, selection).values, "Z_s"));
}

}  // namespace

TEST_CASE("The engines give the same Z_s") {
  check_property(100, {.least_dimension = 2}, candidate_sets_agree);
}

TEST_CASE("The engines give the same Z_s at every cut near a value", "[slow]") {
  check_property(40, {.most_points = 120, .least_dimension = 2, .most_dimension = 3}, hardest_cuts_agree);
}

TEST_CASE("The engines give the same Z_s in extreme spaces", "[slow]") {
  check_property(20, {.most_points = 100, .least_dimension = 2, .most_dimension = 4, .is_extreme = true},
                 hardest_cuts_agree);
}

TEST_CASE("The engines give the same Z_s after a long prefix", "[slow]") {
  check_property(10, {.most_points = 150, .least_dimension = 50, .most_dimension = 600},
                 candidate_sets_agree);
}

TEST_CASE("The engines give the same Z_s at thousands of points", "[slow]") {
  const Residue most = effort() < 10 ? 8000 : 1 << 17;
  check_property(10, {.least_points = 1000, .most_points = most, .least_dimension = 2, .most_dimension = 4},
                 candidate_sets_agree);
}

TEST_CASE("The engines give the same Z_s under order weights") {
  check_property(60, {.most_points = 150, .least_dimension = 2, .has_order_weights = true},
                 candidate_sets_agree);
}

TEST_CASE("The engines give the same Z_s modulo a power of a prime") {
  check_property(60, {.least_dimension = 2, .has_prime_powers = true}, candidate_sets_agree);
}

TEST_CASE("The engines give the same Z_s in the many ties after components that are no units") {
  check_property(40, {.least_points = 8, .least_dimension = 2, .most_dimension = 4, .has_prime_powers = true},
                 [](const Instance& instance) {
                   std::vector<Residue> z = instance.unit_lattice().prefix(instance.dimension() - 1).z();
                   const Residue modulus = instance.fixed_modulus();
                   for (std::size_t j = 0; j < z.size() && instance.prime != 0 && modulus > instance.prime;
                        ++j) {
                     if (((instance.seed >> j) & 3U) != 0) z[j] = z[j] * instance.prime % modulus;
                   }
                   expect_same_candidates(instance, {modulus, z});
                 });
}

TEST_CASE("The engines give the same Z_s of an embedded lattice") {
  check_property(40,
                 {.least_points = 4,
                  .least_dimension = 2,
                  .most_dimension = 4,
                  .has_prime_powers = true,
                  .is_embedded = true},
                 candidate_sets_agree);
}

TEST_CASE("The engines agree at every cut near a value, with order weights and powers of primes", "[slow]") {
  Range range{.most_points = 130,
              .least_dimension = 2,
              .most_dimension = 4,
              .has_order_weights = true,
              .has_prime_powers = true};
  range.is_embedded = GENERATE(false, true);
  check_property(30, range, hardest_cuts_agree);
  range.is_extreme = true;
  range.most_points = effort() < 10 ? 32 : 130;
  check_property(5, range, hardest_cuts_agree);
}

TEST_CASE("The engines give the same Z_s at large powers, and after a long prefix modulo small ones",
          "[slow]") {
  Range range{.least_points = 2000,
              .most_points = effort() < 10 ? 10000 : 1 << 16,
              .least_dimension = 2,
              .most_dimension = 4,
              .has_order_weights = true,
              .has_prime_powers = true,
              .is_embedded = GENERATE(false, true)};
  check_property(4, range, candidate_sets_agree);
  range.least_points = 8;
  range.most_points = 100;
  range.least_dimension = 20;
  range.most_dimension = 60;
  check_property(5, range, candidate_sets_agree);
}

TEST_CASE("The engines settle a hidden tie alike") {
  // (1, 39, 6) is (1, a, a²), and (1, 39, 44) is a multiple of it in another order.
  const Space space = space_from("2", "1/2", 3);
  const Lattice prefix(101, {1, 39});
  const reference::Standing place =
      reference::Ranker(space, 101, Criterion::approximation).standing(prefix, 6);
  REQUIRE(place.last_tied == place.first_tied + 3);
  for (Residue count = place.first_tied; count <= place.last_tied; ++count) {
    const Selection selection = Selection::randomized(Rational(count, 100));
    CHECK(fast::candidates(space, prefix, selection).values ==
          reference::candidates(space, prefix, selection).values);
  }
}

TEST_CASE("The engines tell apart weights that differ in a far digit") {
  for (const std::size_t zeros : {40U, 90U, 110U, 300U}) {
    const std::string larger = "0.5" + std::string(zeros, '0') + "1";
    check_fixed_set("2", (larger + ",0.5").c_str(), {101, {1}}, Selection::greedy());
    check_fixed_set("2", ("0.5," + larger).c_str(), {101, {1}}, Selection::greedy());
  }
}

TEST_CASE("The engines give the same Z_s where doubles fail", "[slow]") {
  const Selection usual = Selection::randomized();
  check_fixed_set("2", "1/3", {65521, {1}}, usual);
  check_fixed_set("4", "j^-1", {65521, {1, 24987}}, Selection::randomized(Rational(1, 2)));
  check_fixed_set("5/2", "1,1/2", {65521, {1}}, usual);
  check_fixed_set("3", "1", {65267, {1}}, Selection::greedy(Criterion::integration));
  check_fixed_set("10/3", "1/3", {16381, {1, 6000}}, Selection::greedy());
  check_fixed_set("2", "1e-300,1,1e-300", {16381, {1, 6000}}, usual);
  check_fixed_set("20", "1/2", {4093, {1}}, usual);
  if (effort() < 10) return;
  check_fixed_set("2", "1/3", {1048573, {1}}, usual);
  check_fixed_set("3", "1,1/2,1/3", {1048703, {1, 400521}}, usual);
  check_fixed_set("3/2", "1/3", {1048573, {1}}, Selection::greedy());
  check_fixed_set("2.7", "1,1e-300", {262139, {1}}, usual);
  check_fixed_set("2", "1e-300,2e-300", {65521, {1}}, Selection::greedy());
  check_fixed_set("64", "1/3", {16381, {1}}, usual);
}

}  // namespace randlat::testing
