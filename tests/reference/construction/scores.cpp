#include "construction/scores.hpp"

#include <numeric>

#include "construction/correlation.hpp"
#include "randlat/random_stream.hpp"
#include "reference/lattice/criterion.hpp"
#include "reference/lattice/kernel.hpp"
#include "support/order_weights.hpp"

namespace randlat::reference {

TEST_CASE("One long product gives every cyclic sum, without carries") {
  RandomStream stream(3, 0);
  const std::size_t size = GENERATE(1U, 2U, 7U, 64U);
  for (const unsigned bits : {0U, 29U, 31U, 32U, 61U, 64U, 200U}) {
    const Integer limit = Integer(1) << bits;
    std::vector<Integer> a(size, limit - 1);
    std::vector<Integer> b = a;
    for (int round = 0; round < 2; ++round) {
      std::vector<Integer> sums(size);
      for (std::size_t shift = 0; shift < size; ++shift) sums[shift] = correlation_at(a, b, shift);
      CHECK(correlation(a, b) == sums);
      for (Integer& x : a) x = pow(Integer(stream.next()), 4) % limit;
      for (Integer& x : b) x = stream.next() % limit;
    }
  }
  CHECK(correlation({1, 2, 0}, {1, 10, 100}) == std::vector<Integer>{21, 210, 102});
}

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
    const FixedPoint score = scores.of(all);
    const std::vector<Interval> criteria = scores.criteria(all);
    std::size_t separated = 0;
    std::size_t wrong = 0;
    for (const std::size_t i : all) {
      wrong += contains(criteria[i], exact[i]) ? 0 : 1;
      for (const std::size_t j : all) {
        if (score.values[j] - score.values[i] <= score.error) continue;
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

TEST_CASE("The long products give the scores of the literal sums, modulo a power of a prime") {
  const Space space = testing::pod_space("2", "j^-1", GENERATE("", "k!"), 4);
  const SignClasses classes(GENERATE(243, 343, 512));
  std::vector<std::size_t> all(classes.size());
  std::iota(all.begin(), all.end(), 0);
  Scores together(space, classes, Criterion::approximation, 80, 1);
  together.set_prefix({1, 100});
  const std::vector<Integer> known = together.of(all).values;
  Scores alone(space, classes, Criterion::approximation, 80, 1);
  alone.set_prefix({1, 100});
  CHECK(alone.of(std::span(all).last(60)).values == std::vector(known.end() - 60, known.end()));
}

}  // namespace randlat::reference
