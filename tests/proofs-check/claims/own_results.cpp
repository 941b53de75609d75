// The sides of our own claims, worked out once more; and instances on which they must fail.

#include <cmath>
#include <numbers>

#include "own/axis_waves.hpp"
#include "proofs-check/claims/outcomes.hpp"
#include "randlat/analysis.hpp"
#include "reference/law/worst_case_rmse.hpp"

namespace randlat::proofs {
namespace {

using testing::Judged;
using testing::on_lattice;
using testing::space_from;

/// Both sides are enclosures, of which 12 digits are shown.
void check_enclosed_sides(const Judged& judged, std::string_view id, double left, double right) {
  const Observation& seen = judged.step(id);
  CAPTURE(id, seen.note);
  REQUIRE(seen.verdict == Verdict::holds);
  CHECK(std::stod(seen.left.substr(1)) == Approx(left).epsilon(1e-9));
  CHECK(std::stod(seen.right.substr(1)) == Approx(right).epsilon(1e-9));
}

}  // namespace

TEST_CASE("The waves on the axes have the errors that omega gives, on a set of no shape") {
  const reference::Law law(space_from("1", "1/2", 2), PointCount::at_most(20), Selection::randomized({1, 3}));
  PlanarLaw families;
  for (const reference::GeneratingVectors& part : law.parts()) {
    families.push_back({part.modulus(), 1, {part.successors(1, 0).begin(), part.successors(1, 0).end()}, 5});
  }
  const std::vector<Planar> set = {{0, 1}, {0, 2}, {0, 4}, {0, -3}, {2, 0}, {-13, 0}, {3, -7}, {4, 2}};
  std::vector<reference::Frequency> frequencies;
  frequencies.reserve(set.size());
  for (const Planar& h : set) frequencies.push_back({h[0], h[1]});
  REQUIRE(first_gap(set) == 3);
  const AxisWaves waves = axis_waves(families, set, 3, 6);
  reference::Omega omega(law);
  CHECK(Rational(waves.truncated, waves.denominator) == error_factor(omega, frequencies, {0, 3}));
  for (std::int64_t m = -6; m <= 6; ++m) {
    CHECK(Rational(waves.aliased[static_cast<std::size_t>(m + 6)], waves.denominator) ==
          error_factor(omega, frequencies, {m, 0}));
  }
}

TEST_CASE("Every lattice of up to 12 points has a short dual vector, and the search finds the shortest") {
  for (Residue n = 1; n <= 12; ++n) {
    for (Residue z = 0; z < n * n; ++z) {
      for (std::int64_t x = 2; x <= n + 2; ++x) {
        std::int64_t shortest = n;
        for (std::int64_t k = 0; k < x; ++k) {
          for (std::int64_t m = -n; m <= n; ++m) {
            if ((m != 0 || k != 0) && (m * (z / n) - k * (z % n)) % n == 0)
              shortest = std::min(shortest, std::abs(m));
          }
        }
        CAPTURE(n, z, x);
        REQUIRE(longest_short_vector({n, z / n, {z % n}}, x) == shortest);
        REQUIRE(shortest * x <= n);
      }
    }
  }
}

TEST_CASE("The sides of the sharp lower bound") {
  // B² = 1/(1 + 200) at x = 15 or 16, where only |m| ≤ 1 is left.
  const Judged judged("sharp-lower-bound",
                      {.space = space_from("1", "1/10,1", 2), .max_points = 16, .seed = 1});
  CHECK(judged.outcome.verdict == Verdict::holds);
  check_enclosed_sides(judged, "closed-form", 0.1 / std::numbers::sqrt3 / std::pow(16, 0.6),
                       1 / std::sqrt(201));
  CHECK(std::stod(judged.step("bound").left.substr(1)) == Approx(1 / std::sqrt(201)).epsilon(1e-9));
  const int x = std::stoi(judged.step("power-sum").note.substr(4));
  double sum = 1;
  for (int m = 1; m * x <= 16; ++m) sum += 200 * m * m;
  check_enclosed_sides(judged, "power-sum", sum, 300 * std::pow(16.0 / x, 3));
}

TEST_CASE("Each step of the sharp lower bound is decided where equality is attained") {
  // Under so small a γ_2 the set {0} attains B = γ_2. At M = 2 and γ_1 = 1, the sum at x = 2 is 3.
  const Judged judged("sharp-lower-bound",
                      {.space = space_from("2/3", "1,1/1000", 2), .max_points = 2, .seed = 1});
  CHECK(judged.outcome.verdict == Verdict::holds);
  for (const char* id : {"bound", "truncation", "short-vector", "collision", "power-sum"}) {
    CAPTURE(id);
    CHECK(judged.step(id).ratio->to_double() == Approx(1).epsilon(1e-15));
  }
  const Judged wider("sharp-lower-bound", {.space = space_from("1", "1", 2), .max_points = 5, .seed = 1});
  CHECK(wider.step("aliasing").ratio->to_double() == Approx(1).epsilon(1e-15));
}

TEST_CASE("The sharp lower bound fails for an N far above M") {
  Instance instance = on_lattice(space_from("2", "1", 2), 1009, {1, 390});
  instance.max_points = 4;
  const Judged judged("sharp-lower-bound", instance);
  for (const char* id : {"bound", "collision", "aliasing"}) CHECK(judged.step(id).verdict == Verdict::fails);
}

TEST_CASE("The sides of the kernel's bound") {
  // The error is 1/3 (tests/reference/approximation/worst_case_error.cpp). With γ² = 1/4, the multiples of 3
  // have the weights 2·ζ(2)/36 in all, and each other class has (8/9)·ζ(2)/4.
  Instance instance = on_lattice(space_from("1", "1/2", 1), 3, {1});
  instance.rule = IndexRule::up_to(1);
  const Judged judged("kernel-bound", instance);
  const double zero = std::riemann_zeta(2.0) / 18;
  const double other = std::riemann_zeta(2.0) * 2 / 9;
  const double criterion = 2 * zero + zero * zero + 2 * other * other - std::riemann_zeta(4.0) / 8;
  check_enclosed_sides(judged, "bound", 1.0 / 3, std::pow(criterion / 2, 0.25));
  check_enclosed_sides(judged, "one-class", 1.0 / 81, zero);
  check_enclosed_sides(judged, "pairs", zero, criterion / 2);
  check_enclosed_sides(judged, "lattice-rule", 1.0 / 3, 0.5);  // A = {0} loses the wave 1

  // With γ = 1 the class of 1 has the largest product: w = 1, and t = (8/9)·ζ(2) − 1.
  instance.space = space_from("1", "1", 1);
  const double rest = 4 * other - 1;
  const double heavy = 8 * zero + 16 * zero * zero + 32 * other * other - 2 * std::riemann_zeta(4.0);
  check_enclosed_sides({"kernel-bound", instance}, "pairs", rest, heavy / 2);
}

TEST_CASE("Interpolation is decided against the lattice rule where they are equal") {
  // The waves (1, 0) and (0, 1) share a class outside A = {0}, so both methods have the error γ.
  Instance instance = on_lattice(space_from("2", "1/3", 2), 7, {1, 1});
  instance.rule = IndexRule::up_to(1);
  check_enclosed_sides({"kernel-bound", instance}, "lattice-rule", 1.0 / 3, 1.0 / 3);
  instance.rule = IndexRule::distinct();
  const Judged without("kernel-bound", instance);
  CHECK(without.outcome.verdict == Verdict::holds);
  CHECK(without.step("lattice-rule").verdict == Verdict::not_applicable);
}

}  // namespace randlat::proofs
