#include "warnings/face_jump.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numbers>
#include <numeric>
#include <string>
#include <vector>

#include "api/commands/construct.hpp"
#include "fast/approximation/spectrum.hpp"
#include "randlat/random_stream.hpp"
#include "support/catch.hpp"

namespace randlat::api {
namespace {

using CubePoint = std::span<const double>;
using CubeFunction = std::function<double(CubePoint)>;
using Profile = double (*)(double);

constexpr double full_turn = 2 * std::numbers::pi;

CubeFunction sum_over_coordinates(Profile g) {
  return [g](CubePoint x) { return std::transform_reduce(x.begin(), x.end(), 0.0, std::plus(), g); };
}

CubeFunction product_over_coordinates(Profile g) {
  return [g](CubePoint x) { return std::transform_reduce(x.begin(), x.end(), 1.0, std::multiplies(), g); };
}

/// Π (1 + g(x_j)/j²).
CubeFunction fading_product(Profile g) {
  return [g](CubePoint x) {
    double product = 1;
    for (std::size_t j = 0; j < x.size(); ++j)
      product *= 1 + g(x[j]) / static_cast<double>((j + 1) * (j + 1));
    return product;
  };
}

Design drawn_design(Residue modulus, std::size_t dimension, std::uint64_t seed) {
  ConstructOptions options;
  options.plan.space.dim.set(std::to_string(dimension));
  options.plan.space.alpha.set("1");
  options.plan.space.weights.set("j^-1");
  options.plan.recipe.points.modulus.set(std::to_string(modulus));
  options.plan.recipe.seed.set(std::to_string(seed));
  Monitor silent;
  return construct(options, silent).design;
}

std::optional<std::size_t> jump_of(const CubeFunction& f, const Design& design) {
  const std::vector<double> x = points(design, 0, design.lattice().modulus());
  const std::size_t dimension = design.lattice().dimension();
  std::vector<double> values(x.size() / dimension);
  for (std::size_t k = 0; k < values.size(); ++k)
    values[k] = f(std::span(x).subspan(k * dimension, dimension));
  const std::optional<std::size_t> found = find_face_jump(design, values, Execution{1});
  std::vector<std::optional<std::size_t>> within_fit;
  const auto examine = [&](auto spectrum) { within_fit.push_back(find_face_jump(design, values, spectrum)); };
  fast::fit_showing_spectrum(design, values, IndexRule::up_to(1), examine, Execution{1});
  CHECK(within_fit == std::vector{found});
  return found;
}

std::map<std::string, CubeFunction> periodic_functions() {
  const std::map<std::string, Profile> profiles{
      {"sine", [](double x) { return std::sin(full_turn * x); }},
      {"short pi", [](double x) { return std::sin(6.28318 * x); }},
      {"exponential", [](double x) { return std::exp(std::sin(full_turn * x)); }},
      {"fast wave", [](double x) { return std::sin(37 * full_turn * x); }},
      {"kink at the face", [](double x) { return x * (1 - x); }},
      {"skew kink", [](double x) { return x * std::pow(1 - x, 4); }},
      {"cusp at the face", [](double x) { return std::sqrt(std::abs(std::sin(std::numbers::pi * x))); }},
      {"odd cubic", [](double x) { return 20 * x * (x - 0.5) * (x - 1); }},
      {"tent", [](double x) { return std::abs(4 * x - 2); }},
      {"f1", [](double x) { return std::max(25.0 / 121 - (x - 0.5) * (x - 0.5), 0.0); }},
      {"f2", [](double x) { return (x - 0.5) * (x - 0.5) * std::sin(full_turn * x); }},
      {"two fronts", [](double x) { return std::tanh(20 * std::sin(full_turn * x)); }},
      {"front at the face",
       [](double x) { return std::atan2(std::sin(full_turn * x), 1.2 - std::cos(full_turn * x)); }},
      {"peak at the face", [](double x) { return 1 / (1.02 - std::cos(full_turn * x)); }},
      {"steps inside", [](double x) { return x > 0.25 && x < 0.6 ? 1.0 : 0.0; }},
      {"sawtooth that falls at 1/2", [](double x) { return x < 0.5 ? x : x - 1; }},
      {"rounded", [](double x) { return std::round(100 * std::sin(full_turn * x)); }},
      {"noise", [](double x) { return RandomStream(static_cast<std::uint64_t>(x * 1e15), 0).unit(); }},
      {"constant", [](double x) { return std::pow(std::sin(x), 2) + std::pow(std::cos(x), 2); }},
      {"zero", [](double /*x*/) { return 0.0; }},
  };
  std::map<std::string, CubeFunction> functions{
      {"kink times sine", [](CubePoint x) { return x[0] * (1 - x[0]) * std::sin(full_turn * x.back()); }},
      {"ridge",
       [](CubePoint x) { return std::abs(std::sin(std::numbers::pi * std::reduce(x.begin(), x.end()))); }}};
  for (const auto& [name, g] : profiles) {
    functions["sum of " + name] = sum_over_coordinates(g);
    functions["product of " + name] = product_over_coordinates(g);
    functions["fading product of " + name] = fading_product(g);
  }
  return functions;
}

}  // namespace

TEST_CASE("no periodic function shows a jump") {
  const Residue modulus = GENERATE(37, 101, 257, 1021);
  const std::size_t dimension = GENERATE(1U, 2U, 3U, 8U);
  const Design shifted = drawn_design(modulus, dimension, dimension);
  const Design plain(shifted.space(), shifted.lattice(), std::vector<double>(dimension));
  for (const auto& [name, f] : periodic_functions()) {
    CAPTURE(name, modulus, dimension);
    CHECK(!jump_of(f, shifted));
    CHECK(!jump_of(f, plain));
  }
}

TEST_CASE("ordinary functions that are not periodic show one") {
  const std::map<std::string, CubeFunction> functions{
      {"linear", sum_over_coordinates([](double x) { return x; })},
      {"huge", sum_over_coordinates([](double x) { return 1e300 * x; })},
      {"tiny", sum_over_coordinates([](double x) { return 1e-300 * x; })},
      {"on a large mean", sum_over_coordinates([](double x) { return 1e8 + x; })},
      {"wrong period", sum_over_coordinates([](double x) { return std::sin(5 * x); })},
      {"slight trend", sum_over_coordinates([](double x) { return std::sin(full_turn * x) + x / 10; })},
      {"exponential", fading_product([](double x) { return std::exp(x); })},
      {"bell off centre", fading_product([](double x) { return std::exp(-4 * (x - 0.3) * (x - 0.3)); })},
      {"corner peak", [](CubePoint x) { return std::pow(1 + x[0] + x.back() / 4, -3); }},
      {"mean 0 over the face", [](CubePoint x) { return x[0] * std::cos(full_turn * x.back()); }},
      {"noisy",
       [](CubePoint x) {
         return x[0] + RandomStream(static_cast<std::uint64_t>(x[0] * 1e15), 0).unit() / 5;
       }},
  };
  const Design design = drawn_design(1021, GENERATE(1U, 2U, 5U), 1);
  for (const auto& [name, f] : functions) {
    CAPTURE(name, design.lattice().z());
    CHECK(jump_of(f, design));
  }
}

TEST_CASE("the coordinate of the jump is named, also where N is composite") {
  const Design even(Space(2, Weights(Rational(1)), 3), Lattice(512, {1, 198, 149}), {0, 0.75, 0.3});
  for (const Design& design : {drawn_design(101, 3, 1), even}) {
    for (std::size_t j = 0; j < 3; ++j)
      CHECK(jump_of([&](CubePoint x) { return x[j] + std::cos(full_turn * x[(j + 1) % 3]); }, design) == j);
  }
}

}  // namespace randlat::api
