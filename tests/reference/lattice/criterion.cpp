#include "reference/lattice/criterion.hpp"

#include "reference/lattice/kernel.hpp"
#include "reference/numbers/zeta.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {

using testing::check_same_number;
using testing::pod_space;
using testing::space_from;

TEST_CASE("R^2 holds the values of an independent implementation") {
  const auto check = [](const char* alpha, const char* weights, const Lattice& lattice, const char* known) {
    const Space space = space_from(alpha, weights, lattice.dimension());
    for (const Method method : {Method::kernel, Method::residue_classes}) {
      if (method == Method::residue_classes && lattice.modulus() > 1000) continue;
      const Enclosure value = criterion(space, lattice, Criterion::approximation, 50, method);
      check_same_number(value.interval(), testing::decimal_with_digits(known, 58), 50);
    }
  };
  check("1", "1", {3, {1}}, "2.97590036629638725787278477800213721577827600451593659566938");
  check("2", "1/3", {101, {1, 39}}, "8.65011802987658390088100404735575665603984235739481169903094e-7");
  check("1", "1,1/2,1/4", {256, {1, 75, 28}},
        "6.60500041766367475714845856902945239883584474657796600016108e-2");
  check("3/4", "0.8", {127, {1, 29, 24}}, "48.1774247800989946141112052634036505594338976353148198382123");
  check("3/2", "1/2", {89, {1, 34}}, "2.13950882886850171416369773244287402141902490589729310648333e-4");
  check("4", "1/3", {10007, {1, 3822}}, "2.47778651231691517786612978483623026311660926417322681843878e-28");
}

TEST_CASE("The criteria have their closed forms at d = 1 and at N = 2") {
  const Rational alpha = parse_rational(GENERATE("0.55", "3/2", "64"));
  const Method method = GENERATE(Method::kernel, Method::residue_classes);
  const Interval mass = zeta(Interval(2 * alpha, 600)) / 2;  // 2γ²ζ(2α) at γ = 1/2
  const auto found = [&](const Lattice& lattice, Criterion kind) {
    return criterion({alpha, Weights(Rational(1, 2)), lattice.dimension()}, lattice, kind, 30, method)
        .interval();
  };
  check_same_number(found({15, {6}}, Criterion::integration), mass * Interval(Power{1, 5, -2 * alpha}, 600),
                    30);

  const Interval even = mass * Interval(Power{1, 2, -2 * alpha}, 600);
  const Interval at_zero = pow(1 + mass, 3);
  const Interval at_half = pow(1 + even - (mass - even), 3);
  const Interval diagonal = pow(1 + zeta(Interval(4 * alpha, 600)) / 8, 3);
  check_same_number(found({2, {1, 1, 1}}, Criterion::approximation),
                    (square(at_zero) + square(at_half)) / 2 - diagonal, 30);
}

TEST_CASE("The three methods agree, and the literal sum narrows with its box") {
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const Lattice lattice =
      GENERATE(Lattice(2, {1, 1}), Lattice(13, {1, 5}), Lattice(12, {6, 4}), Lattice(9, {1, 3}));
  const auto* const weights = GENERATE("1", "0,1/2", "1e-200,1e-100");
  const Space space = space_from(GENERATE("0.6", "5/2"), weights, 2);
  CAPTURE(kind, lattice.modulus(), weights, space.alpha());
  const Interval value = criterion(space, lattice, kind).interval();
  check_same_number(value, criterion(space, lattice, kind, 30, Method::residue_classes).interval(), 30);
  const Interval small_box = criterion_by_dual_sum(space, lattice, kind, 2, 128);
  const Interval large_box = criterion_by_dual_sum(space, lattice, kind, 20, 128);
  CHECK(contains(criterion_by_dual_sum(space, lattice, kind, 0, 128), value));
  CHECK(contains(small_box, value));
  CHECK(contains(large_box, value));
  // The tail bound falls at least as (radius + 1)^{1−2α}.
  CHECK(certainly_less(large_box.width(),
                       small_box.width() * Interval(Power{1, 7, 1 - 2 * space.alpha()}, 64)));
}

TEST_CASE("Under order weights the three methods give the sum over subsets") {
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const Lattice lattice = GENERATE(Lattice(2, {1, 1, 1}), Lattice(13, {1, 5, 3}), Lattice(12, {6, 4, 1}));
  const auto* const orders = GENERATE("k!", "1/2", "0,3", "2,0,1/3", "1,1,1", "0");
  const Space space = pod_space("5/2", GENERATE("1,1/2,1/3", "1,0,1"), orders, 3);
  CAPTURE(kind, lattice.modulus(), orders, space.weights().text());
  const Interval known =
      step_criterion_by_subsets(space, lattice, kind, kernel_table(space.alpha(), lattice.modulus(), 200));
  for (const Method method : {Method::kernel, Method::residue_classes}) {
    check_same_number(criterion(space, lattice, kind, 30, method).interval(), known, 30, Interval(1e-9, 64));
  }
  const Interval literal = criterion_by_dual_sum(space, lattice, kind, 5, 64);
  CHECK(overlap(literal, known));
  // The tail bound falls at least as (radius + 1)^{1−2α}.
  CHECK(certainly_at_most(literal.width() * 81, criterion_by_dual_sum(space, lattice, kind, 1, 64).width()));
}

TEST_CASE("The criterion of a step is its sum over subsets") {
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const auto* const orders = GENERATE("k!", "1/2", "0,3", "2,0,1/3,0,1", "");
  const Space space = pod_space("3/2", "1,1/2,0,1/3,1", orders, 5);
  const std::vector<Interval> table = kernel_table(space.alpha(), 9, 200);
  for (std::size_t s = 1; s <= 5; ++s) {
    CAPTURE(kind, orders, s);
    const Lattice lattice = Lattice(9, {1, 4, 2, 3, 7}).prefix(s);
    Interval value = step_criterion(space, lattice, kind, table);
    for (std::size_t j = s; j < 5 && !space.has_order_weights() && kind == Criterion::approximation; ++j) {
      value *= 1 + 2 * zeta(Rational(6), 200) * space.squared_weight(j) * space.squared_weight(j);
    }
    check_same_number(value, step_criterion_by_subsets(space, lattice, kind, table), 45, Interval(1, 64));
  }
}

TEST_CASE("R^2 under order weights holds the values of an independent implementation") {
  check_same_number(criterion(pod_space("3", "j^-1", "k!", 3), {8, {1, 3, 5}}).interval(),
                    testing::decimal_with_digits("37.2793514273279833590958493390383736201135", 40), 30);
  check_same_number(criterion(pod_space("3/2", "1", "1/2,1/10", 5), {101, {1, 39, 44, 6, 17}}).interval(),
                    testing::decimal_with_digits("2.17931817830805617046179426578457143275111e-2", 40), 30);
}

TEST_CASE("The order weights k! do not overflow at d = 1000") {
  const Space space = pod_space("1", "1", "k!", 1000);
  const Interval value =
      criterion(space, {2, std::vector<Residue>(1000, 1)}, Criterion::integration, 10).interval();
  // The point 0 outweighs the other by 2^1000, and its sum is Σ_k C(d, k)·k!²·(π²/3)^k.
  Interval term(1, 200);
  Interval sum;
  for (long k = 1; k <= 1000; ++k) sum += (term *= square(pi(200)) / 3 * (k * (1001 - k)));
  check_same_number(value, sum / 2 * (1 + plus_minus(Interval(1e-50, 200))), 10);
}

TEST_CASE("The literal sum reaches many digits in a smooth space", "[slow]") {
  const Space space = space_from("4", "1/3,0", 2);
  const Lattice lattice(101, {1, 39});
  // Its box has the radius 2^16, so the tail is near 2^−112 and R² near 2^−54.
  check_same_number(criterion(space, lattice, Criterion::approximation, 30, Method::dual_sum).interval(),
                    criterion(space, lattice).interval(), 15);
}

TEST_CASE("The increment B_s leads from one criterion to the next") {
  const Space space = space_from(GENERATE("1", "7/4"), "1,1/2,1/3", 3);
  const Lattice lattice = GENERATE(Lattice(31, {1, 12, 7}), Lattice(20, {1, 8, 5}));
  const auto value = [&](std::size_t s, Criterion kind) {
    return criterion_at(space.prefix(s), lattice.prefix(s), kind, 200, Method::residue_classes);
  };
  const Interval growth = 1 + 2 * zeta(4 * space.alpha(), 200) / 81;
  check_same_number(increment(space, lattice, Criterion::approximation, 200),
                    value(3, Criterion::approximation) - growth * value(2, Criterion::approximation), 45);
  check_same_number(increment(space, lattice, Criterion::integration, 200),
                    value(3, Criterion::integration) - value(2, Criterion::integration), 45);
}

TEST_CASE("The criterion leaves the range of doubles, and is exactly 0 without weights") {
  const Lattice line(1021, {1});
  const Enclosure tiny = criterion(space_from("64", "1", 1), line);
  CHECK_FALSE(tiny.value().fits_double());
  CHECK(certainly_positive(tiny.interval()));
  const Enclosure huge = criterion(space_from("1", "1", 400), Lattice(5, std::vector<Residue>(400, 1)));
  check_same_number(huge.interval(),
                    pow(1 + square(pi(900)) / 3, 800) / 5 * (1 + plus_minus(Interval(1e-50, 400))), 30);
  CHECK(criterion(space_from("3/2", "0", 1), line).upper() == "0");
}

TEST_CASE("Hopeless criteria are refused") {
  const Space space = space_from("2", "1", 2);
  CHECK_THROWS_WITH(criterion(space, Lattice(7, {1})), mentions("must agree"));
  CHECK_THROWS_WITH(
      criterion(space, Lattice(4000037, {1, 5}), Criterion::approximation, 1, Method::residue_classes),
      mentions("kernel method"));
  CHECK_THROWS_WITH(criterion(space, Lattice(2147483647, {1, 5}), Criterion::approximation, 10000),
                    mentions("--modulus"));
}

TEST_CASE("The literal sum refuses a dimension in which its box is empty") {
  CHECK_THROWS_WITH(criterion(testing::space_from("2", "1/3", 13), Lattice(7, std::vector<Residue>(13, 1)),
                              Criterion::approximation, 10, Method::dual_sum),
                    mentions("at most 12 coordinates"));
}

}  // namespace randlat::reference
