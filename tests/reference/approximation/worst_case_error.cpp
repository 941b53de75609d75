#include "reference/approximation/worst_case_error.hpp"

#include <cmath>
#include <numeric>

#include "randlat/analysis.hpp"
#include "reference/approximation/index_set.hpp"
#include "reference/lattice/dual_lattice.hpp"
#include "reference/law/law_cases.hpp"
#include "reference/numbers/precision.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {
namespace {

using testing::korobov;

/// The squared norm of the error operator on the first frequencies, by power iteration in doubles, and the
/// largest 1/r² among those that it leaves out.
std::pair<double, double> truncated_error_norm(const Space& space, const Lattice& lattice,
                                               std::size_t inside) {
  const std::vector<Frequency> all = all_frequencies(first_pairs(space, 600), space.dimension());
  std::vector<double> scales;
  std::vector<std::size_t> classes;
  std::vector<double> u;
  for (const Frequency& k : all) {
    scales.push_back(std::sqrt(to_double(inverse_r_squared(space, k, 64))));
    classes.push_back(static_cast<std::size_t>(residue(lattice, k)));
    u.push_back(2 + std::sin(static_cast<double>(u.size())));
  }
  double norm = 0;
  std::vector<double> error(u.size());
  for (int round = 0; round < 200; ++round) {
    std::vector<double> estimates(static_cast<std::size_t>(lattice.modulus()));
    std::vector<double> back = estimates;
    for (std::size_t k = 0; k < u.size(); ++k) estimates[classes[k]] += u[k] * scales[k];
    for (std::size_t k = 0; k < u.size(); ++k) {
      error[k] = u[k] * scales[k] - (k < inside ? estimates[classes[k]] : 0);
      if (k < inside) back[classes[k]] += error[k];
    }
    norm = 0;
    for (std::size_t k = 0; k < u.size(); ++k) {
      u[k] = (error[k] - back[classes[k]]) * scales[k];
      norm += u[k] * u[k];
    }
    norm = std::sqrt(norm);
    for (double& entry : u) entry /= norm;
  }
  return {norm, scales.back() * scales.back()};
}

}  // namespace

TEST_CASE("the worst-case error is the norm of the error operator") {
  struct Case {
    Space space;
    Lattice lattice;
    int threshold;
  };
  for (const Case& given :
       {Case{korobov("3", "1/2", 2), {13, {1, 5}}, 4}, Case{korobov("3", "1/2", 2), {13, {1, 5}}, 5000},
        Case{korobov("5/2", "1,1/2", 2), {12, {1, 5}}, 300}, Case{korobov("4", "1", 3), {8, {1, 2, 4}}, 1},
        Case{korobov("3", "1/2,0", 2), {2, {1, 1}}, 300}, Case{korobov("3", "1/3", 2), {31, {1, 12}}, 800},
        Case{testing::pod_space("4", "1/2", "1,12", 2), {5, {1, 2}}, 40},
        Case{testing::pod_space("3", "1", "0,1/2", 2), {9, {1, 2}}, 2},
        Case{testing::pod_space("3", "1", "3", 3), {7, {1, 2, 3}}, 1}}) {
    const Power threshold{given.threshold};
    const std::size_t size = index_set(given.space, threshold).size();
    const Interval found = squared_worst_case_error(given.space, given.lattice, threshold, 50);
    const auto [norm, weight] = truncated_error_norm(given.space, given.lattice, size);
    CAPTURE(given.lattice.modulus(), given.threshold, to_string(found));
    CHECK(has_digits(found, 13));
    // A part F of the operator that is left out adds at most ‖F‖² ≤ (1 + |A|)·Σ 1/r², and with α ≥ 5/2 that
    // sum is below the 1200 listed frequencies times the last weight. 1e−9 is for the iteration.
    CHECK(to_double(found) ==
          Approx(norm).epsilon(1e-9).margin(1200 * weight * static_cast<double>(1 + size)));
  }
}

// With α = γ = 1 and d = 1, a class with one frequency in A has the eigenvalue 1/a² where the sum of
// a²/(k² − a²) over its other frequencies is 1, and such sums are cotangents.
TEST_CASE("the worst-case error solves the closed forms of one dimension") {
  const Interval error =
      worst_case_error(korobov("1", "1", 1), Lattice(3, {1}), IndexRule::up_to(1), 30).interval();
  const Interval a = 1 / error;
  const auto cot = [](const Interval& x) { return cos(x) / sin(x); };
  const Interval third = pi(200) / 3;
  const Interval sum =
      a * third / 2 * (cot(third * (1 - a)) - cot(third * (1 + a))) - square(a) / (1 - square(a));
  CHECK(contains(sum, Rational(1)));
  CHECK(has_digits(sum, 27));

  // For N = 2 and A = {0} that eigenvalue, 4γ²/N², ties with the wave 1.
  const Interval tie =
      worst_case_error(korobov("1", "1/2", 1), Lattice(2, {1}), IndexRule::up_to(1), 20).interval();
  CHECK(contains(tie, Rational(1, 2)));
}

TEST_CASE("the worst-case error at twice the precision lies within the first") {
  const Space space = korobov("3/4", "1,1/2", 2);
  const Interval coarse = squared_worst_case_error(space, Lattice(7, {1, 3}), Power{9}, 24);
  const Interval fine = squared_worst_case_error(space, Lattice(7, {1, 3}), Power{9}, 48);
  CHECK(contains(coarse, fine.midpoint()));
  CHECK(has_digits(fine, 13));
  CHECK(is_zero(squared_worst_case_error(korobov("2", "0", 2), Lattice(7, {1, 3}), Power{9}, 24)));
}

// The interpolant misses the projection of f onto the functions that vanish on the lattice. In a class that
// takes away the direction of the √w.
TEST_CASE("the worst-case error of interpolation is the norm of its error operator") {
  for (const auto& [space, lattice] : {std::pair{korobov("3", "1/2", 2), Lattice(13, {1, 5})},
                                       {korobov("3", "1,1/2", 2), Lattice(12, {2, 3})},
                                       {korobov("4", "1/2,1/3,1/5", 3), Lattice(8, {1, 2, 4})},
                                       {korobov("3", "1/2,0", 2), Lattice(3, {1, 1})},
                                       {testing::pod_space("4", "1/2", "1,12", 2), Lattice(5, {1, 4})},
                                       {testing::pod_space("3", "1,1/2", "0,1/2", 2), Lattice(9, {1, 2})}}) {
    std::vector<std::vector<double>> classes(static_cast<std::size_t>(lattice.modulus()));
    double last = 0;
    for (const Frequency& k : all_frequencies(first_pairs(space, 600), space.dimension())) {
      last = to_double(inverse_r_squared(space, k, 64));
      classes[static_cast<std::size_t>(residue(lattice, k))].push_back(last);
    }
    double norm = 0;
    for (const std::vector<double>& w : classes) {  // by power iteration on diag(w) − w·wᵀ/Σw
      std::vector<double> u(w.size());
      for (std::size_t i = 0; i < u.size(); ++i) u[i] = std::sin(static_cast<double>(i + 1));
      double length = 0;
      for (int round = 0; round < 200 && w.size() > 1; ++round) {
        const double mean =
            std::inner_product(w.begin(), w.end(), u.begin(), 0.0) / std::reduce(w.begin(), w.end());
        for (std::size_t i = 0; i < u.size(); ++i) u[i] = w[i] * (u[i] - mean);
        length = std::sqrt(std::inner_product(u.begin(), u.end(), u.begin(), 0.0));
        for (double& entry : u) entry /= length;
      }
      norm = std::max(norm, length);
    }
    const Interval found = squared_interpolation_error(space, lattice, 50);
    CAPTURE(lattice.modulus(), to_string(found));
    CHECK(has_digits(found, 13));
    // The weights that are left out sum to less than 1200 times the last, and add at most twice their sum.
    CHECK(to_double(found) == Approx(norm).epsilon(1e-9).margin(2400 * last));
    CHECK(contains(squared_interpolation_error(space, lattice, 4), found.midpoint()));
  }
}

// With d = α = 1, N = 3 and γ = 1/2, class 1 has the eigenvalue γ²/a² where Σ_{k≡1} 1/(k² − a²) = 0. That sum
// is a multiple of cot π(1 − a)/3 − cot π(1 + a)/3, so a = 3/2. Class 0 stays below its other weights' sum,
// 0.092.
TEST_CASE("the worst-case error of interpolation solves a closed form") {
  const Interval found = squared_interpolation_error(korobov("1", "1/2", 1), Lattice(3, {1}), 100);
  CHECK(contains(found, Rational(1, 9)));
  CHECK(has_digits(found, 28));
  CHECK(is_zero(squared_interpolation_error(korobov("2", "0", 2), Lattice(7, {1, 3}), 24)));
}

}  // namespace randlat::reference
