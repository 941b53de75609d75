// What overhead.py holds Python's calls against: the same results from the library.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "randlat/fast.hpp"

namespace randlat::benchmarks {
namespace {

Space called_space(std::size_t dimension) { return {2, Weights::parse("j^-1"), dimension}; }

Design called_design(Residue modulus, std::size_t dimension) {
  return fast::construct(called_space(dimension), {PointCount::exactly(modulus), Selection::randomized(), 1})
      .design;
}

std::vector<double> first_coordinates(const Design& design) {
  const std::vector<double> all = points(design, 0, design.lattice().modulus());
  std::vector<double> values;
  for (std::size_t i = 0; i < all.size(); i += design.space().dimension())
    values.push_back(all[i] * (1 - all[i]));
  return values;
}

/// `prepare` returns the call to time.
template <class Prepare>
void register_called(const std::string& name, const Prepare& prepare) {
  benchmark::RegisterBenchmark(("python/" + name).c_str(), [prepare](benchmark::State& state) {
    const auto call = prepare();
    for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(call());
  })->UseRealTime();
}

void register_size(const std::string& size, Residue modulus, std::size_t dimension, std::size_t count) {
  register_called("construct/" + size, [=] { return [=] { return called_design(modulus, dimension); }; });
  register_called("criterion/" + size, [=] {
    return [design = called_design(modulus, dimension)] {
      return fast::criterion(design.space(), design.lattice());
    };
  });
  register_called("points/" + size, [=] {
    return [modulus, design = called_design(modulus, dimension)] { return points(design, 0, modulus); };
  });
  // With T = N there are few frequencies, so that the fit is little more than its transform.
  for (const auto& [name, rule] :
       {std::pair("fit/", IndexRule::up_to(Rational(modulus))), {"fit-distinct/", IndexRule::distinct()}}) {
    register_called(name + size, [modulus, dimension, rule = rule] {
      const Design design = called_design(modulus, dimension);
      return [design, rule, values = first_coordinates(design)] {
        const Model model = fast::fit(design, values, rule);
        return std::tuple(fast::statistics(model), fast::collisions(design.lattice(), model.index_set()));
      };
    });
  }
  register_called("eval/" + size, [=] {
    const Design design = called_design(std::min<Residue>(modulus, 10007), dimension);
    return [model = fast::fit(design, first_coordinates(design), IndexRule::distinct()),
            x = std::vector<double>(count * dimension, 0.3)] { return fast::evaluate(model, x); };
  });
}

const bool calls_registered = [] {
  register_size("small", 31, 2, 1);
  register_size("large", 1048573, 10, 10000);
  return true;
}();

}  // namespace
}  // namespace randlat::benchmarks
