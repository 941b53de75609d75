#pragma once

// What the tests of the law and of the errors over it share.

#include <string>
#include <vector>

#include "reference/law/law.hpp"
#include "reference/numbers/interval.hpp"

namespace randlat::testing {

inline Space korobov(const char* alpha, const char* weights, std::size_t dimension) {
  return {parse_rational(alpha), Weights::parse(weights), dimension};
}

/// With the τ and the space of Section 6.
inline reference::Law section_6_law(Residue max_points) {
  return {korobov("2", "1/3", 2), PointCount::at_most(max_points), Selection::randomized()};
}

/// Small laws of every kind, at the edges too: N = 2, d = 1, γ = 0 and 1, τ near 0 and 1, 2α odd.
inline const std::vector<reference::Law>& small_laws() {
  static const std::vector<reference::Law> laws = {
      section_6_law(16),
      {korobov("1", "1", 2), PointCount::at_most(2), Selection::randomized()},
      {korobov("2", "1/2", 1), PointCount::at_most(14), Selection::randomized()},
      {korobov("3/2", "1,1/2,1/4", 3), PointCount::at_most(11), Selection::randomized(Rational(1, 2))},
      {korobov("2", "1/2,0,1/3", 3), PointCount::exactly(7), Selection::randomized(Rational(99, 100))},
      {korobov("2", "1/2,1/5", 2), PointCount::at_most(20), Selection::randomized(Rational(1, 100))},
      {korobov("3", "j^-2", 4), PointCount::at_most(19), Selection::greedy()},
      {korobov("1", "1/2", 2), PointCount::at_most(23),
       Selection::randomized(Rational(3, 4), Criterion::integration)}};
  return laws;
}

/// Whether x is within `relative` of a decimal value.
inline bool is_near(const reference::Interval& x, const std::string& value, const char* relative) {
  const reference::Interval expected(parse_rational(value), 256);
  return contains(expected + plus_minus(expected * parse_rational(relative)), x);
}

}  // namespace randlat::testing
