#pragma once

// The options that several commands share. src/options/ reads them.

#include "api/option.hpp"

namespace randlat::api {

using Kind = Option::Kind;

struct SpaceOptions {
  Option dim{Kind::number, "--dim", "D",
             "Number of variables (default: the length of a list that was given, else 2)"};
  Option alpha{Kind::number, "--alpha", "A",
               "Smoothness, any rational above 1/2; r(h) = |h|^A / weight (default 2)"};
  Option weights{Kind::list, "--weights", "W",
                 "One value, a list 1,1/2,0.25, a rule j^-2 or 0.9^j, or @FILE (default 1/3)"};
  Option squared_weights{Kind::list, "--squared-weights", "W", "The same, giving the squares of the weights"};

  Option order_weights{
      Kind::list, "--order-weights", "G",
      "A further weight for each number k of active variables: a list, 0 after its end; k!; k!^p; or @FILE"};
  Option squared_order_weights{Kind::list, "--squared-order-weights", "G", "The same, giving their squares"};

  OptionList list() {
    return {&dim, &alpha, &weights, &squared_weights, &order_weights, &squared_order_weights};
  }
};

struct PointCountOptions {
  Option max_points{Kind::number, "--max-points", "M", "Draw N from the primes above M/2 and up to M"};
  Option modulus{Kind::number, "--modulus", "N", "Take this N instead: a prime, or a power of one"};

  OptionList list() { return {&max_points, &modulus}; }
};

inline Option criterion_option() {
  return {Kind::word, "--criterion", "KIND", "approximation for R^2 (default), or integration for e^2"};
}

struct SelectionOptions {
  Option tau{Kind::number, "--tau", "TAU",
             "Share of the best values that z_s is drawn from, in (0, 1) (default 2/3)"};
  Option greedy{Kind::flag, "--greedy", "", "Take the best z_s instead"};
  Option criterion = criterion_option();

  OptionList list() { return {&tau, &greedy, &criterion}; }
};

inline Option seed_option() {
  return {Kind::number, "--seed", "S", "64-bit seed (default: a fresh one, which is shown)"};
}

inline Option replicate_option() {
  return {Kind::number, "--replicate", "I", "Which of the seed's independent draws (default 0)"};
}

inline Option min_modulus_option() {
  return {Kind::number, "--min-modulus", "N0",
          "An embedded rule: one z for every power of N's prime from N0 to N"};
}

struct RecipeOptions {
  PointCountOptions points;
  Option min_modulus = min_modulus_option();
  SelectionOptions selection;
  Option seed = seed_option();
  Option replicate = replicate_option();

  OptionList list() { return join({points.list(), {&min_modulus}, selection.list(), {&seed, &replicate}}); }
};

inline Option prefix_option() {
  return {Kind::number, "--dim", "D", "Take the first D coordinates (default: all)"};
}

inline Option lattice_file_option(std::string_view name) {
  return {Kind::input, name, "", "A saved design or model, a lattice file, or a list of z"};
}

/// A lattice as the user gives it, and the space that it is meant for.
struct LatticeOptions {
  Option file = lattice_file_option("FILE");
  SpaceOptions space{.dim = prefix_option()};
  Option modulus{Kind::number, "--modulus", "N",
                 "Number of points: for --z or a plain list of z, or a divisor of the file's"};
  Option z{Kind::list, "--z", "LIST", "The generating vector, in place of a file"};

  OptionList list() { return join({{&file}, space.list(), {&modulus, &z}}); }
};

inline Option shift_option() {
  return {Kind::list, "--shift", "LIST|FILE",
          "The shift, in [0, 1), for a lattice that comes without one (default 0)"};
}

inline Option index_set_option() {
  return {Kind::number, "--index-set", "SET",
          "paper (default); distinct, which has no collisions; or a number T for A(T)"};
}

inline Option digits_option() {
  return {Kind::number, "--digits", "D", "Digits that the reference certifies (default 30)"};
}

struct EngineOptions {
  Option engine{Kind::word, "--engine", "NAME", "fast (default), or reference for proven enclosures"};
  Option digits = digits_option();

  OptionList list() { return {&engine, &digits}; }
};

inline Option junit_option() { return {Kind::path, "--junit", "FILE", "Also write a JUnit report"}; }

inline Option threads_option() {
  return {Kind::number, "--threads", "N",
          "Most threads to use (default: all cores); no result depends on it"};
}

}  // namespace randlat::api
