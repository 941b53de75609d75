// randlat-timed-calls COMMAND N D POINTS: what overhead.py holds Python's calls against, the same results
// from the library. For each count on standard input it makes so many calls, and prints the seconds of one.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <exception>
#include <iostream>
#include <string>
#include <tuple>
#include <vector>

#include "randlat/error.hpp"
#include "randlat/fast.hpp"

namespace randlat::benchmarks {
namespace {

Design called_design(Residue modulus, std::size_t dimension) {
  const Space space(2, Weights::parse("j^-1"), dimension);
  return fast::construct(space, {PointCount::exactly(modulus), Selection::randomized(), 1}).design;
}

std::vector<double> values_at(const Design& design) {
  const std::vector<double> all = points(design, 0, design.lattice().modulus());
  std::vector<double> values;
  for (std::size_t i = 0; i < all.size(); i += design.space().dimension())
    values.push_back(all[i] * (1 - all[i]));
  return values;
}

template <class Call>
void time_on_request(const Call& call) {
  for (int count = 0; std::cin >> count;) {
    const auto start = std::chrono::steady_clock::now();
    for (int i = 0; i < count; ++i) benchmark::DoNotOptimize(call());
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    std::cout << fmt::format("{}\n", taken.count() / count) << std::flush;
  }
}

void time_fit(const Design& design, const IndexRule& rule) {
  time_on_request([&, values = values_at(design)] {
    const Model model = fast::fit(design, values, rule);
    return std::tuple(fast::statistics(model), fast::collisions(design.lattice(), model.index_set()));
  });
}

void time_command(const std::string& command, Residue modulus, std::size_t dimension, std::size_t count) {
  const Design design =
      called_design(command == "eval" ? std::min<Residue>(modulus, 10007) : modulus, dimension);
  if (command == "construct") {
    time_on_request([&] { return called_design(modulus, dimension); });
  } else if (command == "criterion") {
    time_on_request([&] { return fast::criterion(design.space(), design.lattice()); });
  } else if (command == "points") {
    time_on_request([&] { return points(design, 0, modulus); });
  } else if (command == "fit") {
    // With T = N there are few frequencies, so that the fit is little more than its transform.
    time_fit(design, IndexRule::up_to(Rational(modulus)));
  } else if (command == "fit-distinct") {
    time_fit(design, IndexRule::distinct());
  } else if (command == "eval") {
    time_on_request([model = fast::fit(design, values_at(design), IndexRule::distinct()),
                     x = std::vector<double>(count * dimension, 0.3)] { return fast::evaluate(model, x); });
  } else {
    throw Error("there is no command " + command);
  }
}

}  // namespace
}  // namespace randlat::benchmarks

int main(int argc, char** argv) try {
  if (argc != 5) throw randlat::Error("give COMMAND N D POINTS, as overhead.py does");
  randlat::benchmarks::time_command(argv[1], std::stoll(argv[2]), std::stoul(argv[3]), std::stoul(argv[4]));
} catch (const std::exception& error) {
  std::cerr << "randlat-timed-calls: " << error.what() << '\n';
  return 2;
}
