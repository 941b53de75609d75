// A check with a right side that is too large, or a left side too small, would hold for ever. So both sides
// of the steps are worked out here once more, in doubles and from the paper.

#include <cmath>
#include <numbers>

#include "judging/proof_quantities.hpp"
#include "proofs-check/claims/outcomes.hpp"
#include "randlat/analysis.hpp"

namespace randlat::proofs {
namespace {

using std::pow;
using std::riemann_zeta;
using testing::Judged;
using testing::on_lattice;
using testing::space_from;

/// `p/q`, or the lower end of `[lower, upper]`.
double side_value(const std::string& side) {
  return side.starts_with('[') ? std::stod(side.substr(1)) : parse_rational(side).convert_to<double>();
}

/// The sums here lose 10^−10 to their tails and 10^−15 to cancellation, and are above 10^−3 and 10^−8.
void check_sides(const Judged& judged, std::string_view id, double left, double right) {
  const Observation& seen = judged.step(id);
  CAPTURE(judged.claim->id, id, seen.note, seen.left, left, seen.right, right);
  REQUIRE(seen.verdict == Verdict::holds);
  CHECK(std::abs(side_value(seen.left) - left) <= 1e-6 * std::abs(left));
  CHECK(std::abs(side_value(seen.right) - right) <= 1e-6 * std::abs(right));
}

double value_of(const reference::Enclosure& enclosure) { return enclosure.value().to_double(); }

/// A space of two coordinates and one λ, in doubles.
struct ByHand {
  double alpha;
  double lambda;
  std::array<double, 2> gamma;

  double x(std::size_t j) const { return pow(gamma[j], 1 / lambda) * riemann_zeta(alpha / lambda); }
  double factor(std::size_t j) const { return 1 + pow(2, 2 * alpha + 2) * x(j); }
  double product() const { return factor(0) * factor(1); }

  /// Σ_{h ≡ m} r(h)^−p over one coordinate, for m = 0 … N−1.
  std::vector<double> folded(std::size_t j, int modulus, double p) const {
    std::vector<double> sums(static_cast<std::size_t>(modulus));
    for (int h = 2000; h >= 1; --h) {
      for (const int m : {h % modulus, (modulus - h % modulus) % modulus}) {
        sums[static_cast<std::size_t>(m)] += pow(gamma[j] / pow(h, alpha), p);
      }
    }
    sums[0] += 1;
    return sums;
  }

  /// R² of (1, z), or of (1) for z = 0.
  double r_squared(int modulus, std::size_t z) const {
    const std::vector<double> first = folded(0, modulus, 2);
    const std::vector<double> second = z == 0 ? std::vector<double>{1} : folded(1, modulus, 2);
    std::vector<double> classes(first.size());
    for (std::size_t i = 0; i < first.size(); ++i) {
      for (std::size_t k = 0; k < second.size(); ++k)
        classes[(i + k * z) % first.size()] += first[i] * second[k];
    }
    double sum = -growth(0) * (z == 0 ? 1 : growth(1));
    for (const double mass : classes) sum += mass * mass;
    return sum;
  }

  double growth(std::size_t j) const { return 1 + 2 * pow(gamma[j], 4) * riemann_zeta(4 * alpha); }
};

const ByHand rough{3, 0.75, {1.0 / 2, 1.0 / 3}};

/// The space of `rough`, at N = 7. By R the values of z_2 come in the tied pairs 3, 4; 2, 5; 1, 6.
Instance rough_instance() {
  Instance instance = on_lattice(space_from("3", "1/2,1/3", 2), 7, {1, 3});
  instance.selection = Selection::randomized({1, 2});
  instance.lambda = Rational(3, 4);
  return instance;
}

const ByHand mild{1.5, 0.6, {1.0 / 20, 1.0 / 30}};

/// The space of `mild`, which meets the size assumption. A(T) = {0, ±(1, 0)}.
Instance mild_instance() {
  return {.space = space_from("3/2", "1/20,1/30", 2),
          .max_points = 14,
          .selection = Selection::randomized({1, 3}),
          .rule = IndexRule::up_to(500),
          .lambda = Rational(3, 5),
          .beta = Rational(1, 4)};
}

double exact_omega(const Instance& instance, const Frequency& ell) {
  return reference::omega(instance.space, point_count(instance), instance.selection, ell)
      .convert_to<double>();
}

double exact_rmse(const Instance& instance) {
  return value_of(
      reference::worst_case_rmse(instance.space, point_count(instance), instance.selection, instance.rule));
}

double exact_h_m(const Instance& instance) {
  return value_of(reference::h_m(instance.space, tau_of(instance), instance.max_points));
}

/// B_M² of `mild_instance`. Outside the box 1/r² < 4·10^−8, far below every supremum.
double mild_aliasing_term() {
  const reference::Law law = law_of(mild_instance(), Criterion::approximation, {});
  reference::Omega omega(law);
  const auto decay = [](std::size_t j, int k) {
    return k == 0 ? 1 : pow(mild.gamma[j], 2) / pow(std::abs(k), 3);
  };
  double sum = 0;
  for (const int h : {-1, 0, 1}) {
    double supremum = 0;
    for (int i = -40; i <= 40; ++i) {
      for (int k = -40; k <= 40; ++k) {
        if (i == h && k == 0) continue;
        supremum = std::max(supremum, omega({i - h, k}).convert_to<double>() * decay(0, i) * decay(1, k));
      }
    }
    sum += supremum;
  }
  return sum;
}

}  // namespace

TEST_CASE("The sides of Section 2") {
  Instance instance = rough_instance();
  instance.rule = IndexRule::up_to(10);
  instance.ell = {4, 1};
  const double r_squared = rough.r_squared(7, 3);
  check_sides({"lemma-2.3", instance}, "on-dual", 1, 1);
  instance.ell = {5, 2};
  CHECK(Judged("lemma-2.3", instance).step("off-dual").verdict == Verdict::holds);
  const double error =
      value_of(reference::worst_case_error(instance.space, *instance.lattice, instance.rule));
  check_sides({"lemma-2.4", instance}, "bound", error * error, 0.1 + 10 * r_squared);
  const Judged formulas("remark-2.5", instance);
  for (const char* id : {"kernel-formula", "bernoulli-formula"})
    check_sides(formulas, id, r_squared, r_squared);
  CHECK(formulas.step("literal-sum").verdict == Verdict::holds);
}

TEST_CASE("A literal sum of a few digits brackets the formula of Remark 2.5") {
  const Judged judged("remark-2.5", on_lattice(space_from("1", "1/2", 2), 7, {1, 3}));
  CHECK(judged.step("literal-sum").verdict == Verdict::holds);
  CHECK_THAT(judged.step("literal-sum").note, mentions("the box"));
}

TEST_CASE("The sides of Algorithm 3.1") {
  Instance instance = rough_instance();
  const Judged tied("algorithm-3.1", instance);
  check_sides(tied, "order", rough.r_squared(7, 2), rough.r_squared(7, 5));
  check_sides(tied, "set-size", 3, 3);
  check_sides(tied, "law-size", 3, 3);
  check_sides(tied, "recursion", rough.r_squared(7, 3), rough.r_squared(7, 3));
  instance.selection = Selection::randomized({3, 5});
  check_sides({"algorithm-3.1", instance}, "order", rough.r_squared(7, 2), rough.r_squared(7, 1));
}

TEST_CASE("The sides of Theorem 3.2") {
  const Judged judged("theorem-3.2", rough_instance());
  const double lambda = rough.lambda;
  const double a = 4;
  const double zeta = riemann_zeta(a);
  const double x = rough.x(0);
  const double r_1 = std::sqrt(rough.r_squared(7, 0));
  const auto check_tighter_of_both = [&](const char* id, std::size_t z) {
    const std::array left = {r_1, std::sqrt(rough.r_squared(7, z))};
    const std::array right = {pow(pow(rough.factor(0), 2) / 3, lambda),
                              pow(pow(rough.product(), 2) / 3, lambda)};
    const std::size_t s = left[0] / right[0] > left[1] / right[1] ? 0 : 1;
    check_sides(judged, id, left[s], right[s]);
  };
  check_tighter_of_both("worst-member", 2);
  check_tighter_of_both("drawn", 3);

  const std::vector<double> sums = rough.folded(0, 7, 1 / lambda);
  const std::vector<double> squares = rough.folded(0, 7, 2 / lambda);
  const double first = sums[0] * sums[0] - squares[0];
  double second = 0;
  double colliding = sums[0] * sums[0];
  for (std::size_t m = 1; m < 7; ++m) {
    second += sums[m] * sums[m] - squares[m];
    colliding += sums[m] * sums[m];
  }
  const double over_j =
      2 * (1 + 1.0 / 16 + 1.0 / 81) * 64 * zeta / pow(7, a) + 6 * 1024 * zeta * zeta / pow(7, 2 * a);
  const double corrected = zeta * zeta * (128 / pow(7, a) + 1024 / pow(7, 2 * a - 1));
  check_sides(judged, "jensen", pow(r_1, 1 / lambda), first + second);
  check_sides(judged, "first-sum", first, 4 * x / 7 + 4 * x * x / 49);
  check_sides(judged, "second-sum", second, pow(0.5, 2 / lambda) * over_j);
  check_sides(judged, "sum-over-j", over_j, corrected);
  check_sides(judged, "second-sum-bound", corrected, 2048 * zeta * zeta / 7);
  check_sides(judged, "first-coordinate", pow(r_1, 1 / lambda), (4 * x + (2 + 32768) * x * x) / 7);

  const auto root_of_b = [&](std::size_t z) {
    return pow(rough.r_squared(7, z) - rough.growth(1) * r_1 * r_1, 1 / (2 * lambda));
  };
  const double all_pairs = pow(1 + 2 * x, 2);
  const double gain = 8 * rough.x(1) + (6 + 32768) * pow(rough.x(1), 2);
  check_sides(judged, "colliding-pairs", all_pairs, 7 * colliding);
  check_sides(judged, "average", (root_of_b(1) + root_of_b(2) + root_of_b(3)) / 3, all_pairs * gain / 6);
  check_sides(judged, "markov-count", 3, 6);
  check_sides(judged, "markov", root_of_b(2), all_pairs * gain / 3);
  check_sides(judged, "induction", pow(rough.growth(1), 1 / (2 * lambda)) + gain, pow(rough.factor(1), 2));
}

TEST_CASE("Theorem 3.2 is judged at s = 2 too, on the last member of Z_2") {
  const ByHand uneven{3, 0.75, {1.0 / 2, 1.0 / 100}};
  Instance instance = rough_instance();
  instance.space = space_from("3", "1/2,1/100", 2);
  instance.selection = Selection::randomized({9, 10});
  check_sides({"theorem-3.2", instance}, "worst-member", std::sqrt(uneven.r_squared(7, 6)),
              pow(pow(uneven.product(), 2) / 0.6, uneven.lambda));
}

TEST_CASE("The sides of the sentences on H_M and of Remark 4.3") {
  check_sides({"h-m", rough_instance()}, "criterion", std::sqrt(rough.r_squared(7, 2)),
              exact_h_m(rough_instance()));
  check_sides({"h-m", mild_instance()}, "at-most-one", exact_h_m(mild_instance()), 1);

  const Judged judged("remark-4.3", mild_instance());
  const auto sum = [](double power) { return pow(mild.gamma[0], power) + pow(mild.gamma[1], power); };
  const double factor = 32 * riemann_zeta(2.5);
  check_sides(judged, "bound", mild.product(), std::exp(factor * sum(1 / mild.alpha)));
  check_sides(judged, "exponential", mild.product(), std::exp(factor * sum(1 / mild.lambda)));
  check_sides(judged, "weight-sums", sum(1 / mild.lambda), sum(1 / mild.alpha));
}

TEST_CASE("The sides of Remark 4.1, whose law is that of the integration criterion") {
  const Instance instance{.space = space_from("1", "1,1/2,1", 3),
                          .max_points = 14,
                          .selection = Selection::randomized({1, 3}),
                          .rule = IndexRule::up_to(1),
                          .ell = Frequency{2, 1, 1}};
  Instance other = instance;
  other.selection = Selection::randomized({1, 3}, Criterion::integration);
  REQUIRE(exact_omega(other, *instance.ell) != exact_omega(instance, *instance.ell));
  REQUIRE(exact_rmse(other) != exact_rmse(instance));
  const Judged judged("remark-4.1", instance);
  check_sides(judged, "omega-bound", exact_omega(other, *instance.ell), 8.5 * std::log(3) * 3 / 14);
  const auto figure = [&](const char* name) {
    return value_of(std::get<0>(judged.outcome.figures.at(name)));
  };
  CHECK(std::abs(figure("rmse_integration") / exact_rmse(other) - 1) < 1e-12);  // it has 12 digits
  CHECK(std::abs(figure("rmse_approximation") / exact_rmse(instance) - 1) < 1e-12);
}

TEST_CASE("The sides of Lemma 4.2") {
  const Judged judged("lemma-4.2", mild_instance());
  check_sides(judged, "bound", pow(exact_rmse(mild_instance()), 2), 1.0 / 900 + mild_aliasing_term());
  for (const char* id : {"aliasing", "shift-average"}) CHECK(judged.step(id).verdict == Verdict::holds);
}

TEST_CASE("The sides of Lemma 4.4") {
  Instance instance = mild_instance();
  instance.ell = {11, -22};  // in every dual lattice of N = 11, and for N = 13 only if z_2 = 7
  const double omega = exact_omega(instance, *instance.ell);
  const Judged judged("lemma-4.4", instance);
  check_sides(judged, "omega-bound", omega, 8.5 * std::log(23) * 3 / 14);
  check_sides(judged, "omega-count", omega, 1.0 / 2 + 1.0 / 3);
  const auto autocorrelation = [](std::size_t j, int n) {
    const auto decay = [&](int h) { return h == 0 ? 1 : pow(mild.gamma[j], 2) / pow(std::abs(h), 3); };
    double sum = 0;
    for (int h = -2000; h <= 2000; ++h) sum += decay(h) * decay(h + n);
    return sum;
  };
  check_sides(judged, "contrapositive", autocorrelation(0, 11) * autocorrelation(1, 22),
              pow(exact_h_m(instance), 2));
  CHECK(judged.step("omega-zero").verdict == Verdict::not_applicable);

  // At ℓ = (1, 0) the sum is above 2γ_1² = 0.08, and H_M² is below.
  const Instance aimed{.space = space_from("1", "1/5,1/100", 2),
                       .max_points = 160,
                       .selection = Selection::randomized({1, 10}),
                       .ell = Frequency{1, 0}};
  REQUIRE(pow(exact_h_m(aimed), 2) < 0.08);
  check_sides({"lemma-4.4", aimed}, "omega-zero", 0, 0);
}

TEST_CASE("The sides of Theorem 4.5 and Corollary 4.6") {
  Instance instance = mild_instance();
  const double lambda = mild.lambda;
  const double beta = 0.25;
  const double power = 2 - beta / mild.alpha;
  const double constant = 8.5 / (beta / 3) * pow(3, lambda * power);
  const double printed = constant * pow(mild.product(), 2 * lambda * power);
  const double proved = printed * mild.product();
  const double decay = pow(500, 1 + 1 / (2 * lambda)) / pow(14, lambda * power + 1);
  const double h_m = exact_h_m(instance);
  const double mass = (1 + 2 * mild.x(0)) * (1 + 2 * mild.x(1));

  const Judged theorem("theorem-4.5", instance);
  check_sides(theorem, "proved", pow(exact_rmse(instance), 2), 1.0 / 500 + proved * decay);
  check_sides(theorem, "printed", pow(exact_rmse(instance), 2), 1.0 / 500 + printed * decay);
  check_sides(theorem, "aliasing-term", mild_aliasing_term(), 8.5 / (beta / 3 * 14) * pow(h_m, power) * 801);
  check_sides(theorem, "index-set-size", 3, pow(500, 1 / (2 * lambda)) * mass);
  check_sides(theorem, "last-step", pow(h_m, power) * mass,
              pow(3.0 / 14, lambda * power) * pow(mild.product(), 2 * lambda * power + 1));
  CHECK(theorem.step("product-inequality").ratio == WideDouble(1));  // attained at ℓ = −2h
  const double logarithm = theorem.step("logarithm").ratio->to_double();
  CHECK(logarithm >= beta * std::numbers::ln2);  // its value at ‖ℓ‖_∞ = r(ℓ) = 1

  const Judged corollary("corollary-4.6", instance);
  const double rate = lambda * (lambda * power + 1) / (4 * lambda + 1);
  instance.rule = IndexRule::up_to(Rational(pow(14, 2 * rate)));
  check_sides(corollary, "proved", exact_rmse(instance), std::sqrt(1 + proved) / pow(14, rate));
  check_sides(corollary, "printed", exact_rmse(instance), std::sqrt(1 + printed) / pow(14, rate));
  check_sides(corollary, "rate", 5.0 / 6, 6.0 / 7);

  // The weights go on as γ_j = γ_2·(2/j)³, so Σ_j γ_j^{2/3} = γ_1^{2/3} + 4γ_2^{2/3}·(ζ(2) − 1) < 1/2.
  double product = mild.product();
  for (int j = 3; j <= 66; ++j) product *= 1 + 32 * mild.x(1) * pow(2.0 / j, 3 / lambda);
  const double series = pow(mild.gamma[0], 2.0 / 3) + 4 * pow(mild.gamma[1], 2.0 / 3) * (riemann_zeta(2) - 1);
  const double exponent = 2 * lambda * power + 1;
  check_sides(corollary, "dimension", pow(product, exponent),
              std::exp(exponent * 32 * riemann_zeta(2.5) * series));
}

TEST_CASE("The bound of Corollary 4.6 without d keeps the factor of a weight above 2^−α") {
  const Instance instance{.space = space_from("1", "0.6", 1),
                          .max_points = 256,
                          .selection = Selection::randomized({1, 10}),
                          .lambda = Rational(1, 2),
                          .beta = Rational(1)};
  double product = 1;  // the weights go on as 0.6/j², and the exponent is 2
  for (int j = 1; j <= 65; ++j) product *= 1 + 16 * riemann_zeta(2.0) * 0.36 / pow(j, 4);
  check_sides({"corollary-4.6", instance}, "dimension", 1.2 * product * product,
              1.2 * std::exp(2 * 16 * 0.6 * pow(riemann_zeta(2.0), 2)));
}

TEST_CASE("The sides of Section 5") {
  const Judged lemma("lemma-5.1", on_lattice(space_from("1", "1", 3), 101, {1, 3, 7}));
  check_sides(lemma, "length", 3, 10);
  CHECK(std::get<1>(lemma.outcome.figures.at("witness")) == Frequency{-3, 1, 0});

  // The law of N = 7 and τ = 1/10 is the one lattice (1, 3), and P_d(7) has 25 frequencies.
  Instance instance = rough_instance();
  instance.selection = Selection::randomized({1, 10});
  const auto mass = [](int i, int k) {
    return (i == 0 ? 1 : 1 / (4 * pow(i, 6))) * (k == 0 ? 1 : 1 / (9 * pow(k, 6))) / 25;
  };
  double least = 0;
  for (int h = 0; h < 25; ++h) {
    double aliases = 0;
    for (int k = 0; k < 25; ++k) {
      if (k != h && (k / 5 - h / 5 + 3 * (k % 5 - h % 5)) % 7 == 0) aliases += mass(k / 5 - 2, k % 5 - 2);
    }
    least += std::min(mass(h / 5 - 2, h % 5 - 2), aliases);
  }
  const Judged theorem("theorem-5.3", instance);
  check_sides(theorem, "bound", std::numbers::sqrt2 / (9 * 49), std::sqrt(least));
  check_sides(theorem, "each-lattice", 2.0 / (9 * 343 * 25), least);
  check_sides(theorem, "support-size", 25, 63);
  check_sides(theorem, "norm", 1, 1);
}

TEST_CASE("The sides of Section 6") {
  const Judged judged("section-6", rough_instance());
  CHECK(judged.outcome.verdict == Verdict::holds);
  check_sides(judged, "unit-norm", 1, 1);
  // The bound for f2 is sharp as h grows, and that for f1 where |cos(10πh/11)| is 1; it is 0.14 at the least.
  CHECK(judged.step("decay-f1").ratio->to_double() > 0.14);
  CHECK(judged.step("decay-f2").ratio->to_double() > 0.99);
}

}  // namespace randlat::proofs
