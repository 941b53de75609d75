// The library's steps, and how the construction scales.

#include "randlat/fast.hpp"
#include "randlat/random_stream.hpp"
#include "unit.hpp"

namespace randlat::benchmarks {
namespace {

constexpr Residue million = 1048573;

Space decaying_space(std::size_t dimension) { return {2, Weights::parse("j^-1"), dimension}; }

Recipe fixed_recipe(Residue modulus, std::uint64_t seed) {
  return {PointCount::exactly(modulus), Selection::randomized(), seed};
}

/// Any lattice serves to time the steps after the construction.
Design arbitrary_design(const Space& space, Residue modulus, std::uint64_t seed) {
  RandomStream stream(seed, 0);
  std::vector<Residue> z(space.dimension());
  for (Residue& component : z)
    component = 1 + static_cast<Residue>(stream.below(static_cast<std::uint64_t>(modulus - 1)));
  return {space, Lattice(modulus, z), std::vector<double>(z.size(), 0.25)};
}

std::vector<double> arbitrary_numbers(std::size_t count) {
  RandomStream stream(0, 0);
  std::vector<double> numbers(count);
  for (double& number : numbers) number = stream.unit();
  return numbers;
}

template <class Work>
void register_call(const std::string& name, std::uint64_t seeds, const Work& work) {
  register_in_units("library/" + name, seeds, [work](std::uint64_t seed) {
    benchmark::DoNotOptimize(work(seed));
    return 0.0;
  });
}

void register_construction(Residue modulus, std::size_t dimension) {
  register_call("construct/N:" + std::to_string(modulus) + "/d:" + std::to_string(dimension), 5,
                [=](std::uint64_t seed) {
                  return fast::construct(decaying_space(dimension), fixed_recipe(modulus, seed));
                });
}

const bool library_registered = [] {
  register_call("fit", 9, [](std::uint64_t seed) {
    static const std::vector<double> values = arbitrary_numbers(million);
    return fast::fit(arbitrary_design(Space(2, Weights(Rational(1, 3)), 2), million, seed), values);
  });
  register_call("kernel/fit", 5, [](std::uint64_t seed) {
    static const std::vector<double> values = arbitrary_numbers(million);
    return fast::fit(arbitrary_design(decaying_space(10), million, seed), values, FitRule::kernel());
  });
  register_call("kernel/fit/shifts:8", 5, [](std::uint64_t seed) {
    static const std::vector<double> values = arbitrary_numbers(std::size_t{8} * 8191);
    const Recipe recipe{PointCount::exactly(8191), Selection::greedy(), seed, 0, 8};
    return fast::fit(fast::construct(decaying_space(10), recipe).design, values, FitRule::kernel());
  });
  register_call("kernel/evaluate", 5, [](std::uint64_t /*seed*/) {
    static const Model model = fast::fit(arbitrary_design(decaying_space(10), 10501, 1),
                                         arbitrary_numbers(10501), FitRule::kernel());
    static const std::vector<double> points = arbitrary_numbers(10000);
    return fast::evaluate(model, points);
  });
  for (const char* weights : {"1/3", "j^-1"}) {
    register_call(std::string("distinct/") + weights, 3, [weights](std::uint64_t seed) {
      return fast::index_set(arbitrary_design(Space(2, Weights::parse(weights), 10), million, seed),
                             IndexRule::distinct());
    });
  }
  register_call("evaluate", 9, [](std::uint64_t /*seed*/) {
    static const Model model = fast::fit(arbitrary_design(decaying_space(10), 10501, 1),
                                         arbitrary_numbers(10501), IndexRule::distinct());
    static const std::vector<double> points = arbitrary_numbers(100000);
    if (model.index_set().size() < 10000) throw Error("the model has too few frequencies for this benchmark");
    return fast::evaluate(model, points);
  });
  register_call("draw/fresh", 9, [](std::uint64_t seed) {
    return fast::construct(decaying_space(10), fixed_recipe(million, seed));
  });
  register_call("draw/workspace", 9, [workspace = std::make_shared<fast::Workspace>()](std::uint64_t seed) {
    return fast::construct(decaying_space(10), fixed_recipe(million, seed), *workspace);
  });
  for (const Residue modulus : {10007, 100003, 1000003, 10000019}) register_construction(modulus, 20);
  for (const std::size_t dimension : {10U, 100U, 1000U, 10000U}) register_construction(10007, dimension);
  return true;
}();

}  // namespace
}  // namespace randlat::benchmarks
