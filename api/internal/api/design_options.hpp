#pragma once

// What a design has beyond its lattice. src/options/domain.hpp, sampling.hpp and design_plan.hpp read these
// options.

#include <string_view>

#include "api/option_groups.hpp"

namespace randlat::api {

struct DomainOptions {
  /// In place of one word, a door may give a name and then a range for each input.
  Option domain{Kind::list, "--domain", "BOX",
                "One range for all, as -pi:pi; a list 0:1,2:5; or @FILE with name, low, high (default 0:1)"};
  Option basis{Kind::list, "--basis", "NAMES",
               "fourier for a periodic function, chebyshev for a smooth one, cosine for a rough one; or one "
               "for each input (default: chebyshev with a budget, else fourier)"};

  OptionList list() { return {&domain, &basis}; }
};

inline Option shifts_option() {
  return {Kind::number, "--shifts", "S",
          "Sample the lattice at so many shifts, for the estimator kernel or least-squares (default 1)"};
}

inline Option estimator_option() {
  return {Kind::word, "--estimator", "NAME",
          "lattice-rule; least-squares, which goes on without failed runs; or kernel (default: that of the "
          "design or the budget, else lattice-rule)"};
}

inline Option terms_option() {
  return {Kind::number, "--index-set", "SET",
          "paper; distinct, without collisions; a number T for A(T); or adaptive, from the values (default: "
          "that of the design or the budget, else paper)"};
}

/// What `points` and `fit` add to a design that lacks it.
struct SamplingOptions {
  DomainOptions box;
  Option shifts = shifts_option();
  Option test_points{Kind::number, "--test-points", "COUNT",
                     "Random points after the lattice, for the error (default: the design's, else 0)"};
  Option seed{Kind::number, "--seed", "S",
              "The seed of further shifts and test points (default: the design's, else 0)"};
  Option replicate = replicate_option();

  OptionList list() { return join({box.list(), {&shifts, &test_points, &seed, &replicate}}); }
};

/// What `construct` and `approx` make a design from.
struct DesignOptions {
  explicit DesignOptions(std::string_view test_points_help)
      : test_points{Kind::number, "--test-points", "COUNT", test_points_help} {}

  Option budget{Kind::number, "--budget", "COUNT",
                "At most so many function values in all; randlat chooses whatever else is left open"};
  DomainOptions box;
  SpaceOptions space;
  RecipeOptions recipe;
  Option shifts = shifts_option();
  Option test_points;
  Option estimator = estimator_option();
  Option index_set = terms_option();

  OptionList list() {
    return join({{&budget},
                 box.list(),
                 space.list(),
                 recipe.list(),
                 {&shifts, &test_points, &estimator, &index_set}});
  }
};

}  // namespace randlat::api
