#include "construction/scores.hpp"

#include <numeric>

#include "reference/lattice/criterion.hpp"
#include "reference/lattice/kernel.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {

TEST_CASE("Scores hold the criterion and give its order, at a few bits") {
  const Criterion kind = GENERATE(Criterion::approximation, Criterion::integration);
  const Space space = testing::pod_space(GENERATE("1", "3"), "1,1/2,1/3,1/4", GENERATE("", "k!"), 4);
  const SignClasses classes(GENERATE(5, 16, 131));
  const std::vector<Interval> table = kernel_table(space.alpha(), classes.modulus, 128);
  std::vector<Interval> exact;
  exact.reserve(classes.size());
  for (const Residue z : classes.least)
    exact.push_back(step_criterion(space, {classes.modulus, {1, 3, z}}, kind, table));
  std::vector<std::size_t> all(classes.size());
  std::iota(all.begin(), all.end(), 0);
  for (Bits bits = 2; bits <= 20; ++bits) {
    CAPTURE(kind, space.alpha(), space.has_order_weights(), classes.modulus, bits);
    Scores scores(space, classes, kind, bits, 1);
    scores.set_prefix({1, 3});
    const Balls balls = scores.of(all);
    const std::vector<Interval> score = tabulate(all.size(), {1}, [&](std::size_t i) { return balls[i]; });
    const std::vector<Interval> criteria = scores.criteria(all);
    std::size_t separated = 0;
    std::size_t wrong = 0;
    for (const std::size_t i : all) {
      wrong += contains(criteria[i], exact[i]) ? 0 : 1;
      for (const std::size_t j : all) {
        if (!certainly_less(score[i], score[j])) continue;
        ++separated;
        wrong += certainly_less(exact[i], exact[j]) ? 0 : 1;
      }
    }
    CHECK(wrong == 0);
    CHECK((separated > 0 || bits < 10));
  }
}

TEST_CASE("Scores follow the later coordinates from one stride to the next") {
  const Space space = testing::pod_space("1", "j^-1", GENERATE("k!", "1,2,3"), 2 * later_stride + 3);
  const SignClasses classes(8);
  const std::vector<Interval> table = kernel_table(space.alpha(), 8, 300);
  Scores scores(space, classes, Criterion::approximation, 100, 1);
  for (const std::size_t step : {later_stride + 4, std::size_t{2}, std::size_t{3}, std::size_t{4},
                                 later_stride + 3, space.dimension()}) {
    CAPTURE(step);
    std::vector<Residue> z(step - 1, 1);
    scores.set_prefix(z);
    z.push_back(3);
    testing::check_same_number(scores.criteria(std::vector{classes.of(3)}).front(),
                               step_criterion(space, {8, z}, Criterion::approximation, table), 20);
  }
}

TEST_CASE("The correlations give the scores of the literal sums, modulo a power of a prime") {
  const Space space = testing::pod_space("2", "j^-1", GENERATE("", "k!"), 4);
  const SignClasses classes(GENERATE(243, 343, 512));
  std::vector<std::size_t> all(classes.size());
  std::iota(all.begin(), all.end(), 0);
  Scores together(space, classes, Criterion::approximation, 80, 1);
  together.set_prefix({1, 100});
  const Balls known = together.of(all);
  Scores alone(space, classes, Criterion::approximation, 80, 1);
  alone.set_prefix({1, 100});
  const Balls summed = alone.of(std::span(all).last(60));
  const Interval largest = ldexp(Interval(known.largest().fraction(), 64), known.largest().exponent());
  for (std::size_t i = 0; i < 60; ++i) {  // the shared radius counts from the largest score
    testing::check_same_number(summed[i], known[all.size() - 60 + i], 18, largest);
  }
}

TEST_CASE("Scores keep their precision where the largest factors of the coordinates never meet") {
  // A shared radius would gain two bits a coordinate on the products.
  const std::size_t dimension = GENERATE(60U, 400U);
  const Space space = testing::space_from("1", "1", dimension);
  const SignClasses classes(23);
  std::vector<Residue> z(dimension - 1);
  for (std::size_t j = 0; j < z.size(); ++j) z[j] = classes.least[j % classes.size()];
  Scores scores(space, classes, Criterion::integration, 60, 1);
  scores.set_prefix(z);
  const Balls found = scores.of(std::vector<std::size_t>{0, 1});
  const std::vector<Interval> table = kernel_table(space.alpha(), 23, 1200);
  const auto criterion_with = [&](Residue last) {
    std::vector<Residue> all = z;
    all.push_back(last);
    return step_criterion(space, {23, all}, Criterion::integration, table);
  };
  testing::check_same_number((found[1] - found[0]) * 2 / 23,
                             criterion_with(classes.least[1]) - criterion_with(1), 12);
}

}  // namespace randlat::reference
