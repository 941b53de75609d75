#include "construction/score_sum.hpp"

#include "support/catch.hpp"

using namespace randlat;

TEST_CASE("the margin covers inputs that err in the worst way") {
  // One point: the computed 8·16 stands for anything up to (8 + 1)·(16 + 2), and the correlation errs by 3.
  double entry = 128;
  const fast::ScoreSum sum({{&entry}, 3, 128, 8, 16}, 1, {8, 1}, {16, 2}, 1);
  const double worst = 9 * 18 - 128 + 3;
  CHECK(sum.scores(0).margin >= 2 * worst);
  CHECK(sum.scores(0).margin <= 2.1 * worst);
}

TEST_CASE("a sum of correlations repeats the shorter, and counts both errors and its own rounding") {
  std::array<double, 2> short_integers{5, -7};
  std::array<double, 2> short_rests{0x1p-60, 0.25};
  std::array<double, 4> integers{1, 2, 3, 4};
  std::array<double, 4> rests{0.5, 0.5, 0.125, 0};
  const auto sum_with = [&](double error) {
    fast::ScoreSum sum({{integers.data(), rests.data()}, 0, 1, 0, 0}, 4, {}, {}, 10);
    sum.add({{{short_integers.data(), short_rests.data()}, error, 1, 0, 0}, 2, {}, {}, 10});
    return sum.scores(3);
  };
  const fast::Scores scores = sum_with(0);
  CHECK(integers == std::array<double, 4>{6, -5, 8, -3});
  CHECK(rests == std::array{0.5, 0.75, 0.125, 0.25});
  CHECK(scores.margin >= 2 * 0x1p-60);  // which was lost
  CHECK(scores.bounded_difference(0, 1).value.to_double() == 8 * (11 - 0.25 / 1024));
  CHECK(sum_with(1).margin >= 2);
  CHECK(sum_with(1).bounded_difference(0, 1).error.in_units() >= 2 * 8.0 / 1024);
}

TEST_CASE("a cut sequence has the errors of its numbers, of the centring and of the last digit") {
  const fast::Cut how{.exponent = 0, .centre = 1, .shift = 4, .bits = 10};
  const auto error = [&](double squares, double error_squares, double epsilon) {
    return cut_sequence({.squares = squares, .error_squares = error_squares}, 9, how, 2, epsilon)
        .error.in_units();
  };
  CHECK(error(0, 25, 0) >= 5 * 16);
  CHECK(error(4, 0, 0.5) >= (2 + 3) * 16 * 0.5);
  CHECK(error(0, 0, 0) >= 3 * 0x1p-74);
}

TEST_CASE("the accuracy is measured against the longest correlations alone") {
  std::array<double, 5> entries{};
  fast::ScoreSum sum({{entries.data()}, 0, 0, 0, 0}, 2, {3, {}}, {1, {}}, 1);
  sum.add({{{&entries[2]}, 0, 0, 0, 0}, 2, {5, {}}, {1, {}}, 1});
  sum.add({{{&entries[4]}, 1, 0, 0, 0}, 1, {1000, {}}, {1, {}}, 1});
  CHECK(sum.scores(1).norms.in_units() == 16);
  CHECK(std::abs(sum.scores(1).accuracy_bits - 3) < 0.02);
}
